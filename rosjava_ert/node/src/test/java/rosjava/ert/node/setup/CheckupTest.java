package rosjava.ert.node.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.node.setup.Finding.Level.FAIL;
import static rosjava.ert.node.setup.Finding.Level.OK;
import static rosjava.ert.node.setup.Finding.Level.SKIP;
import static rosjava.ert.node.setup.Finding.Level.WARN;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.Fixtures;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.message.RosDuration;
import rosjava.ert.ros.msg.std_msgs.Header;

/** Each fault that doctor knows. The rospy tests show it a sound robot. */
class CheckupTest {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));

  /** Where nothing will ever come, and where something must. */
  private static final Duration BRIEFLY = Duration.ofMillis(100);

  private static final Duration PATIENTLY = Duration.ofSeconds(60);

  private final Master master = Master.start(0);
  private final Node robot = Node.start(NodeConfiguration.loopback("robot", master.uri()));
  private final List<Finding> findings = new ArrayList<>();

  @AfterEach
  void end() {
    robot.close();
    master.close();
  }

  private void check(Duration patience) throws Exception {
    check(master.uri(), patience);
  }

  private void check(String masterUri, Duration patience) throws Exception {
    findings.clear();
    Checkup.run(NodeConfiguration.loopback("move_group", masterUri), ROOT, patience, findings::add);
  }

  private void assertFound(Finding.Level level, String subject, String... words) {
    assertThat(findings)
        .anySatisfy(
            finding -> {
              assertThat(finding.level()).isEqualTo(level);
              assertThat(finding.subject()).isEqualTo(subject);
              assertThat(finding.text() + " " + finding.remedy()).contains(words);
            });
  }

  private static String read(String file) throws Exception {
    return Files.readString(ROOT.resolve(file));
  }

  @Test
  void noMaster() throws Exception {
    try (var deaf = new Socket()) {
      deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      check("http://127.0.0.1:" + deaf.getLocalPort(), BRIEFLY);
    }
    assertFound(OK, "Java", System.getProperty("java.home"));
    assertFound(FAIL, "master", "ROS_MASTER_URI");
  }

  @Test
  void aMasterWithNoRobot() throws Exception {
    check(BRIEFLY);

    assertFound(WARN, "description", "/robot_description is not set", "bringup");
    assertFound(OK, "SRDF", "arm_with_torso");
    assertFound(FAIL, "joint states", "nothing publishes /joint_states");
    assertFound(FAIL, "controllers", "/arm_controller/follow_joint_trajectory");
    assertFound(SKIP, "clock", "joint states");
    assertThat(robot.parameters().names()).noneMatch(name -> name.contains("description"));
  }

  @Test
  void ourOwnUrdfLeftOnTheServerIsNotTakenForTheRobots() throws Exception {
    robot.parameters().set("/robot_description", read("urdf/fetch.urdf"));
    check(BRIEFLY);

    assertFound(WARN, "description", "not the robot's own", "bringup");
  }

  /** Only compares: addresses in digits are neither looked up nor contacted. */
  @Test
  void anAddressThatTheRobotCannotCallBack() {
    assertThat(Checkup.address("127.0.1.1", "192.0.2.1").remedy()).contains("ROS_IP");
    assertThat(Checkup.address("192.0.2.2", "192.0.2.1").level()).isEqualTo(OK);
    assertThat(Checkup.address("127.0.0.1", "127.0.0.1").level()).isEqualTo(OK);
  }

  @Test
  void aBrokenUrdfIsToldFromAMissingMesh() throws Exception {
    robot.parameters().set("/robot_description", "<robot name='fetch'><link");
    check(BRIEFLY);
    assertFound(FAIL, "description", "/robot_description");
    assertFound(SKIP, "controllers", "settings");

    robot
        .parameters()
        .set(
            "/robot_description",
            """
            <robot name="fetch"><link name="base_link"><collision><geometry>
              <mesh filename="package://absent_description/base.stl"/>
            </geometry></collision></link></robot>""");
    check(BRIEFLY);
    assertFound(FAIL, "meshes", "absent_description", "ROS_PACKAGE_PATH");
  }

  @Test
  void anSrdfThatIsWrongOrLax() throws Exception {
    String srdf = read("config/fetch.srdf");
    robot.parameters().set("/robot_description_semantic", srdf.replace("wrist_roll_", "knee_"));
    check(BRIEFLY);
    assertFound(WARN, "SRDF", "knee_");

    robot
        .parameters()
        .set(
            "/robot_description_semantic",
            srdf.replace("<enable_collisions", "<disable_collisions"));
    check(BRIEFLY);
    assertFound(WARN, "SRDF", "upperarm_roll_link", "srdf:=");
  }

  @Test
  void theTargetsOwnSettings() throws Exception {
    robot.parameters().set("/move_group/libary", "a.db");
    robot.parameters().set("/move_group/allow_trajectory_execution", "no");
    check(BRIEFLY);

    assertFound(WARN, "settings", "did you mean /move_group/library?");
    assertFound(FAIL, "settings", "allow_trajectory_execution is 'no'");
  }

  @Test
  void peersThatAdvertiseButAreSilentOrMisdescribed() throws Exception {
    robot.newPublisher("/joint_states", JointState.TYPE);
    robot.newPublisher("/mute/status", JointState.TYPE);
    robot.parameters().set("/use_sim_time", true);
    robot
        .parameters()
        .set(
            "/move_group/controller_list",
            List.of(controller("mute", "head_pan_joint"), controller("odd", "knee_joint")));
    check(BRIEFLY);

    assertFound(FAIL, "joint states", "[/robot] advertise /joint_states", "ROS_IP");
    assertFound(FAIL, "controllers", "mute is advertised");
    assertFound(FAIL, "controllers", "knee_joint");
    assertFound(FAIL, "clock", "/use_sim_time");
  }

  private static Map<String, Object> controller(String name, String joint) {
    return Map.of("name", name, "type", "FollowJointTrajectory", "joints", List.of(joint));
  }

  @Test
  void aSkewedClock() throws Exception {
    List<String> joints = new JointStateMonitor(Fixtures.FETCH).activeJoints();
    var state =
        JointState.DEFAULT.withName(joints).withPosition(Collections.nCopies(joints.size(), 0.0));
    var topic = robot.newPublisher("/joint_states", JointState.TYPE);
    var skew = RosDuration.ofSeconds(1500);
    var reports =
        robot.repeat(
            Duration.ofMillis(10),
            () ->
                topic.publish(
                    state.withHeader(Header.DEFAULT.withStamp(robot.clock().now().plus(skew)))));
    check(PATIENTLY);
    reports.cancel(false);

    assertFound(OK, "joint states", "[/robot]");
    assertFound(WARN, "clock", " s behind", "chrony");
    assertThat(findings.get(findings.size() - 1).text()).matches("1(49|50)\\d\\..*");
  }
}
