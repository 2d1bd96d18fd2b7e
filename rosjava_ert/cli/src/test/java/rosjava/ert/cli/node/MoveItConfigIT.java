package rosjava.ert.cli.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Prerequisites;
import rosjava.ert.ros.testing.Roscore;

/** A Panda's configuration package, with launch files, under the real roslaunch. */
@Tag("paired")
class MoveItConfigIT {
  private static final String LAUNCH =
      """
      <launch>
        <arg name="load_robot_description" default="false"/>
        <arg name="moveit_controller_manager" default="simple"/>
        <arg name="speed" default="1"/>
        <param if="$(arg load_robot_description)" name="robot_description" textfile="$(find panda_config)/robot.xml"/>
        <param name="robot_description_semantic" textfile="$(find panda_config)/semantics.xml"/>
        <rosparam ns="robot_description_planning/joint_limits" subst_value="true">%s</rosparam>
        <rosparam ns="move_group" if="$(eval moveit_controller_manager == 'fake')">
          initial: [{group: panda_arm, pose: ready}, {group: hand, pose: open}]
        </rosparam>
        <node name="move_group" pkg="moveit_ros_move_group" type="move_group"/>
      </launch>
      """;

  @TempDir Path scratch;

  @Test
  void runsItsRobotOnFakeControllersThroughMoveItsTutorials() throws Exception {
    String referee = Prerequisites.referee();
    Path folder = writePackage(Prerequisites.shared("data/panda"));
    try (var core = Roscore.start(scratch)) {
      var workspace = new Workspace(core.shell(), scratch);
      workspace.use("noetic");
      core.shell().export("ERT_REFEREE", referee);
      core.shell()
          .run("rosparam", "set", "robot_description_semantic", "left by an earlier launch");
      // Far quicker than a Panda, to keep the motions short.
      Child demo =
          core.shell()
              .start(
                  "roslaunch",
                  "rosjava_ert",
                  "demo.launch",
                  "rviz:=false",
                  "moveit_config:=" + folder,
                  "moveit_config_args:=speed:=300")
              .awaitOutput("is ready");
      workspace.runTests("test_panda", demo);
      workspace.runTests(
          "test_any_package.AnyPackageTest.test_2_a_pose_goal_and_a_line_for_each_arm", demo);

      Child second =
          core.shell().start("roslaunch", "rosjava_ert", "demo.launch", "moveit_config:=" + folder);
      assertThat(second.awaitExit()).isNotZero();
      assertThat(second.output()).contains("a /move_group is running");
    }
  }

  /** The outside Panda's fingers are fixed; here they slide, as on the real one. */
  private Path writePackage(Path panda) throws IOException {
    Path folder =
        Files.createDirectories(scratch.resolve("packages/panda_config/launch")).getParent();
    Files.writeString(
        folder.resolve("package.xml"), "<package><name>panda_config</name></package>");
    Files.createSymbolicLink(folder.resolve("meshes"), panda.resolve("meshes"));
    Files.copy(panda.resolve("panda.srdf"), folder.resolve("semantics.xml"));
    Files.writeString(
        folder.resolve("robot.xml"),
        Files.readString(panda.resolve("panda.urdf"))
            .replaceAll(
                "(finger_joint\\d\" type=)\"fixed\">",
                "$1\"prismatic\"><limit effort=\"20\" lower=\"0\" upper=\"0.04\" velocity=\"0.2\"/>")
            .replaceAll("0 -?0.065 0.0584", "0 0 0.0584"));
    String limits =
        IntStream.rangeClosed(1, 7)
            .mapToObj(
                "panda_joint%d: {has_velocity_limits: true, max_velocity: $(arg speed), has_acceleration_limits: true, max_acceleration: $(arg speed)}"
                    ::formatted)
            .collect(Collectors.joining(", ", "{", "}"));
    Files.writeString(folder.resolve("launch/move_group.launch"), LAUNCH.formatted(limits));
    return folder;
  }
}
