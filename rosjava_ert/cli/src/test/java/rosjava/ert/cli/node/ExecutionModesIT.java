package rosjava.ert.cli.node;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.RosShell;
import rosjava.ert.ros.testing.Roscore;

/** The settings that change how the node moves, and that it reads only at start-up. */
@Tag("paired")
class ExecutionModesIT {
  @TempDir private Path scratch;

  @Test
  void followsSimulatedTime() throws Exception {
    try (var core = Roscore.start(scratch)) {
      Workspace workspace = workspace(core.shell());
      core.shell().run("rosparam", "set", "/use_sim_time", "true");
      Child node = core.shell().start(Workspace.ERT, "node").awaitOutput("is ready");
      core.shell().run("rosparam", "delete", "/use_sim_time");

      workspace.runTests("test_simulated_time", node);
    }
  }

  @Test
  void onlyPlansIfExecutionIsNotAllowed() throws Exception {
    try (var core = Roscore.start(scratch)) {
      Workspace workspace = workspace(core.shell());
      Child launch =
          core.shell()
              .start(
                  "roslaunch",
                  "rosjava_ert",
                  "move_group.launch",
                  "allow_trajectory_execution:=false")
              .awaitOutput("is ready");

      workspace.runTests("test_no_execution", launch);
    }
  }

  private Workspace workspace(RosShell shell) throws IOException {
    var workspace = new Workspace(shell, scratch);
    workspace.use("noetic");
    return workspace;
  }
}
