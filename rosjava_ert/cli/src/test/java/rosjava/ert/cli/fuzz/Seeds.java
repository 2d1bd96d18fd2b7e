package rosjava.ert.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;

import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.TextSource;

/** Small, good inputs from which the fuzzers start. */
final class Seeds {
  private static final Path FOLDER = folder();

  static final PackagePath PACKAGES = new PackagePath(List.of(FOLDER.getParent()));
  static final TextSource URDF = text("robot.urdf");
  static final TextSource SRDF = text("robot.srdf");
  static final RobotModel ROBOT = RobotLoader.load(URDF.file(), SRDF.file(), null, PACKAGES);

  private Seeds() {}

  private static Path folder() {
    try {
      return Path.of(Seeds.class.getResource("robot.urdf").toURI()).getParent();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static TextSource text(String name) {
    return TextSource.read(FOLDER.resolve(name));
  }

  /** Each as it is, and the first in UTF-16 too. */
  static List<byte[]> files(String... names) {
    List<byte[]> files = new ArrayList<>();
    for (String name : names) {
      files.add(TextSource.bytesOf(FOLDER.resolve(name)));
    }
    files.add(text(names[0]).text().getBytes(UTF_16));
    return files;
  }

  /** ASCII and binary. */
  static List<byte[]> stl() {
    ByteBuffer binary = ByteBuffer.allocate(134).order(ByteOrder.LITTLE_ENDIAN);
    binary.putInt(80, 1).putFloat(108, 1).putFloat(124, 1);
    List<byte[]> files = files("plate.stl");
    files.add(binary.array());
    return files;
  }
}
