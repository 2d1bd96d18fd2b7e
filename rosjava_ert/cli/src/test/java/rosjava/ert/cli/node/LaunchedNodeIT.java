package rosjava.ert.cli.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Prerequisites;
import rosjava.ert.ros.testing.RosShell;
import rosjava.ert.ros.testing.Roscore;

/**
 * The node as on a robot: under the real roslaunch, with real clients, and with the official URDF
 * where that is at hand.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LaunchedNodeIT {
  private static final String SENSORS =
      "sensors: [{sensor_plugin: occupancy_map_monitor/PointCloudOctomapUpdater, max_range: 1.5,"
          + " point_cloud_topic: /head_camera/depth_downsample/points, padding_offset: 0.05}]";

  @TempDir static Path scratch;
  private static Roscore core;
  private static RosShell shell;
  private static Workspace workspace;
  private static Child launch;
  private static CppPeers cpp;

  @BeforeAll
  static void launch() throws IOException, InterruptedException {
    core = Roscore.start(scratch);
    shell = core.shell();
    workspace = new Workspace(shell, scratch);
    workspace.use("noetic");
    boolean official = Prerequisites.hasSharedFolder();
    Path urdf =
        official
            ? Prerequisites.shared("data/fetch_description/robots/fetch.urdf")
            : Workspace.ROOT.resolve("urdf/fetch.urdf");
    Path sensors =
        official
            ? Prerequisites.shared("data/fetch_moveit_config/config/sensors.yaml")
            : Files.writeString(scratch.resolve("sensors.yaml"), SENSORS);
    shell.run("rosparam", "set", "--textfile", urdf.toString(), "robot_description");
    launch =
        shell.start(
            "roslaunch",
            "rosjava_ert",
            "move_group.launch",
            "allow_active_sensing:=true",
            "moveit_octomap_sensor_params_file:=" + sensors,
            "library:=" + scratch.resolve("my library.db"));
    launch.awaitOutput("is ready");
    workspace.runTests("test_sensing.FirstCloudCase.first_cloud", launch);
    cpp = new CppPeers(workspace);
  }

  @BeforeEach
  void useNoetic() throws IOException {
    workspace.use("noetic");
  }

  @AfterAll
  static void end() {
    if (core != null) {
      core.close();
    }
  }

  @Test
  void takesItsSettingsFromTheServerAndTheLaunchArguments() {
    assertThat(launch.output()).contains("loaded fetch from /robot_description and");
    assertThat(scratch.resolve("my library.db")).exists();
  }

  /** A new rospy client takes seconds to connect, so each serves several modules. */
  @Order(1)
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource({
    "noetic, test_planning test_goals test_scene test_validity test_markers test_sensing",
    "noetic, test_health test_faults test_examples test_execution test_pick_and_place",
    "melodic, test_melodic test_goals.EitherDistributionTest test_validity.ValidityTest test_pick_and_place.RoundTripTest test_sequences.BlendTest"
  })
  void servesRospyClients(String distribution, String modules) throws Exception {
    workspace.use(distribution);
    workspace.runTests(modules, launch);
  }

  /** Last, when neither the node's warm-up nor the compiler competes for the processor. */
  @Test
  @Order(Integer.MAX_VALUE)
  void movesInRealTime() throws Exception {
    workspace.runTests(
        "test_stopping test_in_flight test_controller_habits test_sequences", launch);
  }

  @Test
  void answersTheCommandLineTools() throws IOException {
    assertThat(shell.run("rosnode", "info", "/move_group"))
        .contains("/plan_kinematic_path", "/move_group/goal", "/execute_trajectory/result", "Pid:")
        .doesNotContain("ERROR");
    shell.run(
        "rosservice",
        "call",
        "/apply_planning_scene",
        "scene: {robot_state: {joint_state: {name: [head_pan_joint], position: [0]}}}");
    String request =
        """
        motion_plan_request:
          group_name: arm
          allowed_planning_time: 30
          start_state: {joint_state: {name: [shoulder_pan_joint], position: [0.25]}}
          goal_constraints: [{joint_constraints: [{joint_name: shoulder_pan_joint, position: 0.5}]}]
        """;
    assertThat(shell.run("rosservice", "call", "/plan_kinematic_path", request))
        .contains("val: 1\n", "positions: [0.25,");
    assertThat(shell.run("rostopic", "echo", "-n", "1", "/move_group/display_planned_path"))
        .contains("model_id: \"fetch\"", "positions: [0.25,");
  }

  @Test
  void talksWithARoscppPublisherAndSubscriber() throws Exception {
    assertThat(cpp.run("roscpp_peer")).contains("the scene shows the joint state");
  }

  @Test
  void answersRoscppClientsOnAllFourActions() throws Exception {
    assertThat(cpp.run("action_clients"))
        .containsPattern("move_group ABORTED -15 .*'leg'")
        .containsPattern("pickup ABORTED -19 .*'unicorn'")
        .containsPattern("place ABORTED -19 .*'dragon'")
        .contains("execute_trajectory SUCCEEDED 1");
  }
}
