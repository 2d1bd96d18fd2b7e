package rosjava.ert.cli.node;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.ros.testing.RosShell.PYTHON;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Prerequisites;
import rosjava.ert.ros.testing.RosShell;

/** A user's shell: this clone and any outside robots on the package path, and MoveIt's messages. */
record Workspace(RosShell shell, Path scratch) {
  static final Path ROOT = Path.of(System.getProperty("ert.root"));
  static final Path SHARED = ROOT.resolve("../shared").normalize();
  static final String ERT = ROOT.resolve("scripts/ert").toString();

  /** The node's rospy and roscpp tests. They are started from here, as they need the commands. */
  static final Path TESTS = ROOT.resolve("rosjava_ert/node/src/test");

  private static final Duration PATIENCE = Duration.ofMinutes(4);

  /** Programs started from now on speak this distribution's messages. */
  void use(String distribution) throws IOException {
    Path generated = scratch.resolve(distribution);
    if (!Files.exists(generated)) {
      shell.run(
          PYTHON,
          ROOT.resolve("scripts/python-messages").toString(),
          generated.toString(),
          distribution);
    }
    shell.export(
        "PYTHONPATH",
        generated.resolve("python")
            + ":"
            + TESTS.resolve("python")
            + ":"
            + ROOT.resolve("rosjava_ert/cli/src/test/python/kdl"));
    shell.export(
        "ROS_PACKAGE_PATH", ROOT + ":" + SHARED.resolve("data") + ":" + generated.resolve("share"));
    shell.export("ERT_ROOT", ROOT.toString());
    if (Prerequisites.hasSharedFolder()) {
      shell.export("PROBLEMS", Prerequisites.shared("data/problems").toString());
    }
  }

  /**
   * Runs modules of rospy tests in one process; a failure shows their output and the node's.
   *
   * @param modules with spaces between them
   */
  void runTests(String modules, Child node) throws IOException, InterruptedException {
    runTests(modules, node, PATIENCE);
  }

  /** The same for tests that take longer. Returns their output. */
  String runTests(String modules, Child node, Duration patience)
      throws IOException, InterruptedException {
    String[] command = (PYTHON + " -W ignore -m unittest -v " + modules).split(" ");
    try (Child tests = shell.start(command)) {
      boolean ended = tests.process().waitFor(patience.toSeconds(), TimeUnit.SECONDS);
      assertThat(ended && tests.process().exitValue() == 0)
          .withFailMessage(() -> tests + "\n" + node)
          .isTrue();
      assertThat(tests.output()).containsPattern("Ran [1-9]\\d* tests?");
      return tests.output();
    }
  }
}
