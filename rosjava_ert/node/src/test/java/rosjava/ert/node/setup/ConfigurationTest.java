package rosjava.ert.node.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.master.Master;

/** The node's defaults beside the user's values, over several starts on one master. */
class ConfigurationTest {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));
  private static final String LIMITS = "/robot_description_planning/joint_limits/";
  private static final String PAN = "shoulder_pan_joint";
  private static final String TORSO = "torso_lift_joint";

  private final Master master = Master.start(0);
  private final Node node = Node.start(NodeConfiguration.loopback("move_group", master.uri()));
  private final ParameterTree server = node.parameters();
  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    for (String file :
        List.of(
            "urdf/fetch.urdf",
            "config/fetch.srdf",
            "config/joint_limits.yaml",
            "config/kinematics.yaml")) {
      Files.createDirectories(home.resolve(file).getParent());
      Files.copy(ROOT.resolve(file), home.resolve(file));
    }
  }

  @AfterEach
  void end() {
    node.close();
    master.close();
  }

  private RobotModel start() {
    return new Configuration(server, home).loadRobot();
  }

  private void edit(String file, String from, String to) throws IOException {
    Files.writeString(home.resolve(file), Files.readString(home.resolve(file)).replace(from, to));
  }

  private static Joint.Limits limits(RobotModel robot, String joint) {
    return robot.joint(joint).orElseThrow().limits();
  }

  @Test
  void clientsFindTheDefaultsWithTheTypesThatRoscppReads() {
    start();

    assertThat(server.get(LIMITS + TORSO + "/max_acceleration")).contains(0.5);
    assertThat(server.get(LIMITS + TORSO + "/has_acceleration_limits")).contains(true);
    assertThat(server.getString("/robot_description_kinematics/arm/kinematics_solver", ""))
        .endsWith("KDLKinematicsPlugin");
  }

  @Test
  void anEditedFileOutranksWhatAnEarlierStartLeftButNotTheUser() throws IOException {
    start();
    server.set(LIMITS + PAN + "/max_velocity", 0.2);
    start();
    edit("config/joint_limits.yaml", "max_acceleration: 0.5", "max_acceleration: 0.25");
    edit("config/joint_limits.yaml", "max_velocity: 1.256", "max_velocity: 1.1");
    edit("config/fetch.srdf", "\"arm_with_torso\"", "\"tall_arm\"");

    RobotModel robot = start();

    assertThat(robot.group("tall_arm")).isPresent();
    assertThat(server.getString("/robot_description_semantic", "")).contains("tall_arm");
    assertThat(limits(robot, TORSO).acceleration()).isEqualTo(0.25);
    assertThat(server.get(LIMITS + TORSO + "/max_acceleration")).contains(0.25);
    assertThat(limits(robot, PAN).velocity()).isEqualTo(0.2);
    assertThat(limits(robot, PAN).acceleration()).isEqualTo(1.5);
    assertThat(server.get(LIMITS + PAN + "/max_velocity")).contains(0.2);
  }

  @Test
  void aValueThatTheUserSetFirstStaysTheirsEvenIfItWasTheDefault() throws IOException {
    server.set(LIMITS + TORSO + "/max_acceleration", 0.5);
    start();
    edit("config/joint_limits.yaml", "max_acceleration: 0.5", "max_acceleration: 0.9");

    assertThat(limits(start(), TORSO).acceleration()).isEqualTo(0.5);
  }

  @Test
  void aDefaultDoesNotHideAMisspeltJoint() {
    start();
    // The stock file has this one, for a joint that never was.
    server.set(LIMITS + "left_gripper_joint/max_velocity", 0.1);
    start();
    server.set(LIMITS + "shoulder_pan_jiont/max_velocity", 0.2);

    assertThatThrownBy(this::start).hasMessageContainingAll("shoulder_pan_jiont", PAN);
  }

  @Test
  void anotherRobotGetsNothingThatWasLeftForAFetch() throws IOException {
    start();
    String urdf = Files.readString(home.resolve("urdf/fetch.urdf"));
    server.set("/robot_description", urdf.replace("name=\"fetch\"", "name=\"other\""));
    assertThatThrownBy(this::start).hasMessageContaining("'other' needs its own SRDF");

    server.set("/robot_description_semantic", "<robot name='other'/>");
    assertThat(limits(start(), TORSO).acceleration()).isNotEqualTo(0.5);
  }

  @Test
  void aheadOfTheNodeOnlyWhatIsMissingIsSetAndOnlyForAKnownRobot() throws IOException {
    MoveGroup.shareDefaults(server, home);
    assertThat(server.names()).noneMatch(name -> name.contains("robot_description"));

    server.set("/robot_description", Files.readString(home.resolve("urdf/fetch.urdf")));
    server.set("/robot_description_semantic", "mine");
    server.set("/robot_description_kinematics", Map.of("arm", Map.of("kinematics_solver", "mine")));
    MoveGroup.shareDefaults(server, home);

    assertThat(server.get("/robot_description_semantic")).contains("mine");
    assertThat(server.get("/robot_description_kinematics/arm/kinematics_solver")).contains("mine");
    assertThat(server.has("/robot_description_kinematics/arm_with_torso")).isTrue();
  }
}
