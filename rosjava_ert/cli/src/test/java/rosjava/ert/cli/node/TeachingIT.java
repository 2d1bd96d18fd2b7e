package rosjava.ert.cli.node;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Roscore;

/** Teaching from rospy. It has a node of its own, which knows only what it is taught. */
class TeachingIT {
  @Test
  void oneDemonstrationServesOtherTargets(@TempDir Path scratch) throws Exception {
    try (Roscore core = Roscore.start(scratch)) {
      Child node = core.shell().start(Workspace.ERT, "node", "_scratch:=false", "_learn:=false");
      var workspace = new Workspace(core.shell(), scratch);
      workspace.use("noetic");
      core.shell().export("ERT", Workspace.ERT);

      workspace.runTests("test_teaching", node.awaitOutput("is ready"));
    }
  }
}
