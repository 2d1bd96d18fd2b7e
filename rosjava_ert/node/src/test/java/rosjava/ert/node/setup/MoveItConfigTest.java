package rosjava.ert.node.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.messages.controller_manager_msgs.ControllerState;
import rosjava.ert.messages.controller_manager_msgs.HardwareInterfaceResources;
import rosjava.ert.messages.controller_manager_msgs.ListControllers;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.messages.sensor_msgs.PointCloud2;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.execution.Controller;
import rosjava.ert.node.execution.RosControl;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.node.sensing.ActiveSensing;
import rosjava.ert.planning.model.CartesianLimits;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.master.Master;

/** A package without launch files, which needs no ROS. {@code MoveItConfigIT} has one with them. */
class MoveItConfigTest {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));

  private final Master master = Master.start(0);
  private final Node node = Node.start(NodeConfiguration.loopback("move_group", master.uri()));
  private final ParameterTree server = node.parameters();

  @TempDir Path workspace;
  private Configuration configuration;

  @BeforeEach
  void writePackage() throws IOException {
    write("tongs_description/package.xml", "<package><name>tongs_description</name></package>");
    write(
        "tongs_description/tongs.urdf",
        """
        <robot name="tongs"><link name="base"/><link name="arm"/><link name="jaw1"/><link name="jaw2"/>
          <joint name="swing" type="continuous"><parent link="base"/><child link="arm"/></joint>
          <joint name="grip1" type="continuous"><parent link="arm"/><child link="jaw1"/></joint>
          <joint name="grip2" type="continuous"><parent link="arm"/><child link="jaw2"/><mimic joint="grip1"/></joint>
        </robot>""");
    write(
        "tongs/.setup_assistant",
        "moveit_setup_assistant_config: {URDF: {package: tongs_description, relative_path: tongs.urdf}}");
    write(
        "tongs/config/tongs.srdf",
        "<robot name='tongs'><group name='arm'><joint name='swing'/></group></robot>");
    write(
        "tongs/config/joint_limits.yaml",
        "default_robot_padding: 0.02\njoint_limits: {swing: {max_velocity: 2}}");
    write(
        "tongs/config/cartesian_limits.yaml",
        "cartesian_limits: {max_trans_vel: 1, max_trans_acc: 2.25, max_trans_dec: -5, max_rot_vel: 1.57}");
    write("tongs/config/kinematics.yaml", "arm: {kinematics_solver: kdl, position_only_ik: True}");
    write(
        "tongs/config/sensors_3d.yaml",
        "sensors: [{sensor_plugin: occupancy_map_monitor/PointCloudOctomapUpdater, point_cloud_topic: /points}]");
    write(
        "tongs/config/fake_controllers.yaml",
        "controller_list: [{name: fake_arm, type: $(arg fake_execution_type), joints: [swing]}]");
    write(
        "tongs/config/simple_moveit_controllers.yaml",
        """
        controller_list:
          - {name: arm, action_ns: follow, type: FollowJointTrajectory, joints: [swing],
             path_tolerance: {position: 0.1}, goal_tolerance: [{name: swing, velocity: 0.2}],
             allowed_execution_duration_scaling: 3}
          - {name: hand, action_ns: grip, type: GripperCommand, joints: [grip1, grip2]}
          - {name: nothing, action_ns: follow, type: FollowJointTrajectory, joints: []}
        """);
    server.set("~moveit_config", workspace.resolve("tongs").toString());
  }

  @AfterEach
  void end() {
    node.close();
    master.close();
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(workspace.resolve(file).getParent());
    Files.writeString(workspace.resolve(file), text);
  }

  private RobotModel start() {
    configuration = new Configuration(server, ROOT);
    return configuration.loadRobot();
  }

  @Test
  void givesTheRobotAndItsSettingsToTheNodeAndToClients() {
    RobotModel robot = start();
    assertThat(robot.joint("swing").orElseThrow().limits().velocity()).isEqualTo(2);
    assertThat(robot.cartesianLimits()).contains(new CartesianLimits(1, 2.25, 5, 1.57));
    assertThat(configuration.initialScene(robot).scene().padding().distances())
        .containsEntry("arm", 0.02);
    assertThat(robot.group("arm").orElseThrow().positionOnly()).isTrue();
    assertThat(configuration.isFake()).isFalse();
    assertThat(configuration.warnings(robot)).isEmpty();
    List<Controller> controllers = configuration.controllers(robot).orElseThrow();
    assertThat(controllers)
        .extracting(Controller::action)
        .containsExactly("arm/follow", "hand/grip");
    var tolerances = controllers.get(0).tolerances();
    assertThat(tolerances.path().get(0).position()).isEqualTo(0.1);
    assertThat(tolerances.goal().get(0).velocity()).isEqualTo(0.2);
    assertThat(tolerances.durationScale()).contains(3.0);
    assertThat(server.getString("/robot_description", "")).contains("grip2");
    assertThat(server.get("/robot_description_kinematics/arm/kinematics_solver")).contains("kdl");
  }

  @Test
  void aParameterOutranksItWithAWarningAndItLeavesNothingForTheNextRobot() {
    server.set("/robot_description_planning/default_robot_padding", 0.05);
    RobotModel robot = start();
    assertThat(configuration.warnings(robot))
        .singleElement()
        .asString()
        .contains("outrank", "padding");

    server.set("~moveit_config", "");
    RobotModel fetch = start();
    assertThat(fetch.cartesianLimits()).isEmpty();
    assertThat(configuration.controllers(fetch).orElseThrow()).hasSize(3);
    assertThat(server.has("~sensors")).isFalse();
    assertThat(server.get("/robot_description_planning/default_robot_padding")).contains(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "~moveit_config_args, moveit_controller_manager:=fake",
    "~moveit_controller_manager, moveit_fake_controller_manager/MoveItFakeControllerManager"
  })
  void eachWayOfAskingForFakeExecutionGetsIt(String parameter, String value) {
    server.set(parameter, value);
    start();
    assertThat(configuration.isFake()).isTrue();
    assertThat(configuration.controllerList().orElseThrow().toString()).contains("fake_arm");
    server.set("~moveit_config", "");
    start();
    assertThat(configuration.isFake()).as("for a Fetch too").isTrue();
  }

  @Test
  void aListOfFakeControllersIsEnough() {
    server.set("~controller_list", List.of(Map.of("name", "fake_arm", "joints", List.of("swing"))));
    start();
    assertThat(configuration.isFake()).isTrue();
  }

  @Test
  void withoutAListRosControlIsAskedAndNeverTheFetchsUsed() throws IOException {
    Files.delete(workspace.resolve("tongs/config/simple_moveit_controllers.yaml"));
    RobotModel robot = start();
    assertThat(configuration.controllers(robot)).isEmpty();
    assertThat(new RosControl(node, server).advice())
        .contains("~controller_list", "/controller_manager/list_controllers");

    node.newServiceServer(
        "/controller_manager/list_controllers",
        ListControllers.TYPE,
        request ->
            new ListControllers.Response(
                List.of(
                    state(
                        "arm",
                        "running",
                        "position_controllers/ScaledJointTrajectoryController",
                        "swing"),
                    state(
                        "spare",
                        "stopped",
                        "velocity_controllers/JointTrajectoryController",
                        "swing"),
                    state(
                        "hand",
                        "running",
                        "effort_controllers/GripperActionController",
                        "grip1"))));
    var control = new RosControl(node, server);
    assertThat(control.controllers())
        .extracting(Controller::action)
        .containsExactly("/arm/follow_joint_trajectory", "/hand/gripper_cmd");
    assertThat(control.advice()).contains("spare");
    // That of controller_manager_msgs in Melodic and Noetic.
    assertThat(ListControllers.NOETIC.md5()).isEqualTo("1341feb2e63fa791f855565d0da950d8");
  }

  private static ControllerState state(String name, String state, String type, String joint) {
    return new ControllerState(
        name, state, type, List.of(new HardwareInterfaceResources("", List.of(joint))));
  }

  @Test
  void aListedSensorSensesUnaskedAndIsWaitedForIfItIsThere() {
    RobotModel robot = start();
    assertThat(new ActiveSensing(server).warnings(node.master()))
        .singleElement()
        .asString()
        .contains("/points");

    node.newPublisher("/points", PointCloud2.TYPE);
    var scenes =
        new SceneMonitor(
            MoveItScene.empty(robot),
            new JointStateMonitor(robot),
            new SceneMonitor.Followers(() -> false, scene -> {}));
    new ActiveSensing(server).start(node, robot, scenes).accept(JointState.DEFAULT);
    assertThatThrownBy(scenes::completeSnapshot).hasMessageContaining("first cloud on /points");

    server.set("~allow_active_sensing", false);
    assertThat(new ActiveSensing(server).warnings(node.master()))
        .singleElement()
        .asString()
        .contains("nothing is sensed");
  }

  @ParameterizedTest
  @CsvSource({
    "/move_group/disable_capabilities, move_group/MoveGroupExecuteTrajectoryAction",
    "/move_group/capabilities, my_package/Capability",
    "/move_group/request_adapters, industrial_trajectory_filters/UniformSampleFilter",
    "/move_group/default_planning_pipeline, chomp",
    "/move_group/planning_scene_monitor_options/joint_state_topic, elsewhere",
    "/robot_description_kinematics/arm/joint_weights/swing, 0.1",
    "/robot_description_planning/default_attached_padding, 0.1"
  })
  void aSettingThatWouldMatterInMoveItIsNamed(String name, String value) {
    server.set(name, value);
    RobotModel robot = start();
    assertThat(configuration.warnings(robot))
        .singleElement()
        .asString()
        .contains(name + " has no effect");
  }

  @Test
  void collisionOperationsChangeTheMatrix() {
    server.set(
        "/robot_description_planning/default_collision_operations",
        List.of(Map.of("object1", "base", "object2", "jaw1", "operation", "disable")));
    assertThat(start().allowedCollisions().allows("jaw1", "base")).isTrue();
  }

  @Test
  void doctorReadsItTooButSetsNothing() throws Exception {
    write(
        "tongs/config/joint_limits.yaml",
        "joint_limits: {swing: {max_position: 1}}\ndefault_object_padding: 0.1");
    List<Finding> findings = new ArrayList<>();
    Checkup.run(
        NodeConfiguration.loopback("move_group", master.uri()),
        ROOT,
        Duration.ofMillis(10),
        findings::add);
    assertThat(findings.toString())
        .contains(
            "groups [arm]",
            "continuous joint",
            "default_object_padding has no effect",
            "/hand/grip");
    assertThat(server.has("/robot_description")).isFalse();
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    Files.delete(workspace.resolve("tongs/.setup_assistant"));
    assertThatThrownBy(this::start).hasMessageContainingAll("no URDF", "bringup");
    Files.delete(workspace.resolve("tongs/config/tongs.srdf"));
    assertThatThrownBy(this::start).hasMessageContaining("has no SRDF");
  }
}
