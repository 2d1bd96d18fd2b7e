package rosjava.ert.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.cli.manual.Page.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.testing.Eventually;
import rosjava.ert.ros.testing.Prerequisites;
import rosjava.ert.ros.testing.Roscore;

/** The tutorials' own commands and code, taken from their pages, against the first one's node. */
class TutorialsIT {
  @TempDir private Path home;

  @Test
  void workAsPrinted() throws IOException {
    Prerequisites.require(
        Files.isDirectory(Path.of("/usr/share/robot_state_publisher")), "robot_state_publisher");
    List<Page.Block> first = tutorial("first-plan");
    int script = first.stream().map(Page.Block::language).toList().indexOf("python");
    try (var core = Roscore.start(home)) {
      core.shell().export("ROS_PACKAGE_PATH", configurationPackage().toString());
      var reader = new Reader(core.shell(), home);
      // Teaching begins with the first tutorial's set-up, and needs its library empty.
      reader.follow(first.subList(0, script));
      teach(reader);
      reader.follow(first.subList(script, first.size()));
      reader.follow(tutorial("from-moveit"));
    }
  }

  /** Where the page says to wait a few seconds, this asks until the motion has got quicker. */
  private static void teach(Reader reader) throws IOException {
    List<Page.Block> blocks = tutorial("teaching");
    int again = blocks.size() - 2;
    double first = durationIn(reader.follow(blocks.subList(0, again)));
    Instant deadline = Instant.now().plus(Eventually.PATIENCE);
    while (durationIn(reader.type(blocks.get(again).code())) >= first) {
      assertThat(Instant.now()).as("a motion quicker than %s s", first).isBefore(deadline);
    }
    reader.follow(blocks.subList(again + 1, blocks.size()));
  }

  private static List<Page.Block> tutorial(String name) throws IOException {
    return Page.read(ROOT.resolve("docs/tutorials/" + name + ".md")).blocks();
  }

  private static double durationIn(String output) {
    return Double.parseDouble(output.replaceFirst("(?s).*a motion of ([\\d.]+) s.*", "$1"));
  }

  /** Our own files, in the place of those that the reader's robot came with. */
  private Path configurationPackage() throws IOException {
    Path folder = home.resolve("fetch_moveit_config");
    Path config = Files.createDirectories(folder.resolve("config"));
    for (String file : List.of("fetch.srdf", "joint_limits.yaml", "controllers.yaml")) {
      Files.copy(ROOT.resolve("config").resolve(file), config.resolve(file));
    }
    Files.writeString(
        folder.resolve("package.xml"), "<package><name>fetch_moveit_config</name></package>");
    return folder;
  }
}
