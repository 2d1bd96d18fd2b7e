package rosjava.ert.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.ros.testing.RosShell.PYTHON;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.testing.Prerequisites;
import rosjava.ert.ros.testing.RosShell;

/** Bytes, YAML and definitions against those of real genpy, for a random message of each type. */
class GenpyIT {
  private static final String PEER =
      Path.of("src/test/python/genpy_peer.py").toAbsolutePath().toString();

  /** Nothing here calls a master. */
  private static final String NO_MASTER = "";

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"noetic", "melodic"})
  void agreesWithGenpy(String distribution) throws Exception {
    String listing = Prerequisites.shared("data/ros-messages/" + distribution + ".json").toString();
    try (var shell = new RosShell(NO_MASTER, scratch)) {
      shell.run(
          PYTHON,
          Prerequisites.shared("ros/generate_messages.py").toString(),
          distribution,
          scratch.toString());
      shell.export("PYTHONPATH", scratch.resolve("python").toString());
      shell.run(PYTHON, PEER, "write", listing, scratch.toString());
      List<String> stems;
      try (Stream<Path> files = Files.list(scratch)) {
        stems =
            files
                .map(f -> f.getFileName().toString())
                .filter(f -> f.endsWith(".bin"))
                .map(f -> f.replace(".bin", ""))
                .toList();
      }
      assertThat(stems).hasSizeGreaterThan(150);
      for (String stem : stems) {
        answer(
            stem,
            (Layout<?>) Generated.constant(stem.replace('-', '/'), distribution),
            distribution);
      }
      assertThat(shell.run(PYTHON, PEER, "check", listing, scratch.toString()))
          .contains("checked " + stems.size() + " types");
    }
  }

  private <T> void answer(String stem, Layout<T> layout, String distribution) throws Exception {
    byte[] bytes = Files.readAllBytes(scratch.resolve(stem + ".bin"));
    T message = layout.decode(bytes);
    var record = (Record) message;

    assertThat(layout.encode(message)).as(stem).isEqualTo(bytes);
    assertThat(
            MessageYaml.parse(
                Files.readString(scratch.resolve(stem + ".echo")), stem, record.getClass()))
        .isEqualTo(message);

    Files.writeString(scratch.resolve(stem + ".definition"), layout.definition());
    if (distribution.equals("noetic")) {
      Files.writeString(scratch.resolve(stem + ".yaml"), MessageYaml.write(record));
    }
  }
}
