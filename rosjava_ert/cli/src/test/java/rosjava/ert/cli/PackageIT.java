package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.testing.Prerequisites;
import rosjava.ert.ros.testing.RosShell;

/** Builds the archive and the .deb, and uses each away from the checkout. Installs nothing. */
class PackageIT {
  @TempDir static Path folder;
  private static String deb;
  private static Path unpacked;

  @BeforeAll
  static void buildAndUnpack() throws Exception {
    Prerequisites.requireProgram("dpkg-deb");
    List<String> files =
        run(ErtCommand.root().resolve("scripts/package"), "my releases").lines().toList();
    assertThat(files).hasSize(2);
    deb = files.get(1);
    Path place = Files.createDirectory(folder.resolve("my tools"));
    run("tar", "-C", place, "-xf", files.get(0));
    run("dpkg-deb", "--extract", deb, "deb");
    unpacked = place.resolve("rosjava_ert");
  }

  private static String run(Object... command) throws Exception {
    var builder = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
    return Run.of(builder, folder).exitedWith(0).out();
  }

  @Test
  void bothHoldTheSameFilesUnderOneVersion() throws Exception {
    run("diff", "-r", unpacked, "deb/usr/share/rosjava_ert");
    String version = run("dpkg-deb", "--field", deb, "Version").strip();

    assertThat(version).matches("\\d+\\.\\d+\\.\\d+");
    for (String file : List.of("package.xml", "examples/java/pom.xml")) {
      assertThat(unpacked.resolve(file)).content().contains("<version>" + version + "</version>");
    }
    assertThat(run("dpkg-deb", "--field", deb, "Depends")).doesNotContain("jdk-headless", ",");
    assertThat(run("dpkg-deb", "--contents", deb).lines())
        .allMatch(line -> line.matches("(.rw.r-.r-.|lrwxrwxrwx) root/root .*"));
  }

  @Test
  void theArchiveRunsTheDemo() throws Exception {
    assertThat(run(unpacked.resolve("scripts/ert"), "demo"))
        .containsPattern("(\\d+) of \\1 requests succeeded");
  }

  @Test
  void theDebRunsTheNodeFromItsOwnFiles() throws IOException {
    try (var master = Master.start(0);
        var shell = new RosShell(master.uri(), folder)) {
      var node = shell.start(folder.resolve("deb/usr/bin/ert").toString(), "node");

      assertThat(node.awaitOutput("is ready").output()).contains("deb/usr/share/rosjava_ert/urdf/");
    }
  }

  @Test
  void roslaunchFindsAllThatTheLaunchFilesName() throws Exception {
    // These options of roslaunch contact no master.
    try (var master = Master.start(0);
        var shell = new RosShell(master.uri(), folder)) {
      shell.export("ROS_PACKAGE_PATH", unpacked.toString());
      assertThat(shell.run("roslaunch", "--dump-params", "rosjava_ert", "demo.launch"))
          .contains("robot_description");
      assertThat(
              shell.run("roslaunch", "--args", "/move_group", "rosjava_ert", "move_group.launch"))
          .contains("my tools/rosjava_ert/scripts/ert");
      assertThat(unpacked.resolve("config/demo.rviz")).isNotEmptyFile();
    }
  }

  @Test
  void theJavaExampleRunsOnThePlanningJarsWithNoFlags() throws Exception {
    String planningJars;
    try (Stream<Path> jars = Files.list(unpacked.resolve("java/lib"))) {
      planningJars =
          String.join(
              ":",
              jars.map(Path::toString)
                  .filter(jar -> !jar.matches(".*/(ert-(ros|node|messages)|netty|picocli)-[^/]*"))
                  .toList());
    }
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    Path example = unpacked.resolve("examples/java/src/main/java/Reach.java");

    assertThat(run(java, "-cp", planningJars, example, unpacked))
        .containsPattern("\\d+ points over [\\d.]+ s for \\[torso_lift_joint, ");
  }
}
