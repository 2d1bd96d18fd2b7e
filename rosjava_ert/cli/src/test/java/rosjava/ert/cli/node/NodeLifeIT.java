package rosjava.ert.cli.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Roscore;

/** How {@code ert node} starts, refuses to start, and ends. */
@Tag("paired")
class NodeLifeIT {
  @TempDir private Path scratch;
  private Roscore core;

  /** One for each test, since a node leaves its description on the parameter server. */
  @BeforeEach
  void startMaster() throws IOException {
    core = Roscore.start(scratch);
  }

  @AfterEach
  void end() {
    if (core != null) {
      core.close();
    }
  }

  @Test
  void runsOnOurOwnDescriptionAndEndsCleanlyOnSigint() throws Exception {
    var workspace = new Workspace(core.shell(), scratch);
    workspace.use("noetic");
    core.shell()
        .run("rosparam", "load", Workspace.TESTS.resolve("python/parameters.yaml").toString());
    // A build run in the background ignores SIGINT, and its children would inherit that.
    Child node =
        core.shell()
            .start("env", "--default-signal=INT", Workspace.ERT, "node")
            .awaitOutput("is ready");

    workspace.runTests("test_own_node", node);

    assertThat(node.awaitExit()).isEqualTo(130);
    assertThat(node.output()).contains("urdf/fetch.urdf").doesNotContain("ERROR", "Exception");
    assertThat(scratch.resolve("rosjava_ert/experience.db")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "broken, _robot_description:=<robot, /broken/robot_description",
    "lost, _moveit_config:=/no/such/package, /no/such/package is not a folder",
    "lax, _trajectory_execution/allowed_start_tolerance:=wide, allowed_start_tolerance is 'wide'"
  })
  void refusesToStartOnBadInput(String name, String argument, String cause) throws IOException {
    Child node = core.shell().start(Workspace.ERT, "node", "__name:=" + name, argument);

    assertThat(node.awaitExit()).isEqualTo(2);
    assertThat(node.output()).contains(cause);
  }
}
