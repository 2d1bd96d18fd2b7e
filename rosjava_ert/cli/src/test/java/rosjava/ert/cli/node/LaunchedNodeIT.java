package rosjava.ert.cli.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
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
class LaunchedNodeIT {
  private static final String SENSORS =
      "sensors: [{sensor_plugin: occupancy_map_monitor/PointCloudOctomapUpdater, max_range: 1.5,"
          + " point_cloud_topic: /head_camera/depth_downsample/points, padding_offset: 0.05}]";

  @TempDir static Path scratch;
  private static Roscore core;
  private static RosShell shell;
  private static Workspace workspace;
  private static Child launch;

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

  @ParameterizedTest
  @CsvSource({
    "noetic, test_planning",
    "noetic, test_goals",
    "melodic, test_goals.EitherDistributionTest",
    "noetic, test_scene",
    "noetic, test_validity",
    "noetic, test_markers",
    "noetic, test_sensing",
    "noetic, test_health",
    "noetic, test_examples",
    "melodic, test_validity.ValidityTest",
    "noetic, test_execution",
    "noetic, test_stopping",
    "noetic, test_in_flight",
    "noetic, test_controller_habits",
    "noetic, test_faults",
    "noetic, test_pick_and_place",
    "melodic, test_pick_and_place.RoundTripTest",
    "noetic, test_sequences",
    "melodic, test_sequences.BlendTest",
    "melodic, test_melodic"
  })
  void servesRospyClients(String distribution, String module) throws Exception {
    workspace.use(distribution);
    workspace.runTests(module, launch);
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
    assertThat(runCpp("roscpp_peer")).contains("the scene shows the joint state");
  }

  @Test
  void answersRoscppClientsOnAllFourActions() throws Exception {
    Prerequisites.require(Files.isDirectory(Path.of("/usr/share/gencpp")), "python3-gencpp");
    String generator = Workspace.TESTS.resolve("cpp/generate_headers.py").toString();
    shell.run(RosShell.PYTHON, generator, "noetic/share", "include");

    assertThat(runCpp("action_clients"))
        .containsPattern("move_group ABORTED -15 .*'leg'")
        .containsPattern("pickup ABORTED -19 .*'unicorn'")
        .containsPattern("place ABORTED -19 .*'dragon'")
        .contains("execute_trajectory SUCCEEDED 1");
  }

  private static String runCpp(String name) throws IOException, InterruptedException {
    Prerequisites.requireProgram("g++");
    Prerequisites.requireProgram("pkg-config");
    Prerequisites.require(
        shell.start("pkg-config", "actionlib", "sensor_msgs").awaitExit() == 0,
        "libactionlib-dev and libsensor-msgs-dev");
    Child compiler =
        shell.start(
            "sh",
            "-c",
            "g++ -std=c++17 -I include -o peer \"$0\" $(pkg-config --cflags --libs actionlib sensor_msgs)",
            Workspace.TESTS.resolve("cpp/" + name + ".cpp").toString());
    compiler.process().waitFor(5, TimeUnit.MINUTES);
    compiler.awaitSuccess();
    return shell.run(scratch.resolve("peer").toString());
  }
}
