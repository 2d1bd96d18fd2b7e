package rosjava.ert.cli.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Prerequisites;
import rosjava.ert.ros.testing.RosShell;
import rosjava.ert.ros.testing.Roscore;

/** {@code demo.launch} under the real roslaunch, with rospy in rviz's place. */
class DemoLaunchIT {
  @TempDir private Path scratch;

  private static Child launch(RosShell shell) throws IOException {
    Prerequisites.require(
        Files.isDirectory(Path.of("/usr/share/robot_state_publisher")), "robot_state_publisher");
    return shell.start("roslaunch", "rosjava_ert", "demo.launch", "rviz:=false");
  }

  @Test
  void followsTheInteractiveMarker() throws Exception {
    try (var core = Roscore.start(scratch)) {
      var workspace = new Workspace(core.shell(), scratch);
      workspace.use("noetic");
      core.shell().export("RVIZ_CONFIG", Workspace.ROOT.resolve("config/demo.rviz").toString());
      Child demo = launch(core.shell()).awaitOutput("drag the marker");
      workspace.runTests("test_demo_launch", demo);
    }
  }

  @Test
  void leavesARobotsMasterAsItWas() throws Exception {
    try (var core = Roscore.start(scratch);
        var robot = Node.start(core.shell().configuration("move_group"))) {
      robot.newPublisher("joint_states", JointState.TYPE);
      robot.parameters().set("/robot_description", "a real robot");
      core.shell().export("ROS_PACKAGE_PATH", Workspace.ROOT.toString());
      Child demo = launch(core.shell());
      demo.awaitExit();
      assertThat(demo.output()).contains("the demo could move a real robot");
      assertThat(robot.master().lookupNode("/move_group")).contains(robot.uri());
      assertThat(robot.parameters().get("/robot_description")).contains("a real robot");
    }
  }
}
