package rosjava.ert.node.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.BALL;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.node.Fixtures.attached;
import static rosjava.ert.node.Fixtures.diff;
import static rosjava.ert.node.Fixtures.message;
import static rosjava.ert.node.Fixtures.object;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.GetStateValidity;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.tf2_msgs.TFMessage;
import rosjava.ert.node.convert.request.Validity;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.node.convert.scene.SceneMessages;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.VirtualJoint;

/** Objects in frames above the root link, and virtual joints. */
class MovingBaseTest {
  private static final RobotModel MOBILE =
      FETCH.withVirtualJoint(new VirtualJoint("base", "odom", true));
  private static final String POST =
      "id: post, header: {frame_id: odom}, primitives: [{type: cylinder, dimensions: [1.5, 0.05]}], primitive_poses: [{position: [1.9, 0, 0.75]}]";
  private static final String DRIVEN =
      "multi_dof_joint_state: {joint_names: [base], transforms: [{translation: [1, 0, 0], rotation: [0, 0, 0, 1]}]}";

  private final List<PlanningScene> sent = new ArrayList<>();
  private SceneMonitor monitor = monitorOf(FETCH);

  private SceneMonitor monitorOf(RobotModel robot) {
    return new SceneMonitor(
        MoveItScene.empty(robot),
        new JointStateMonitor(robot),
        new SceneMonitor.Followers(() -> true, sent::add));
  }

  private void tf(String parent, String child, double x, double yaw) {
    String fields =
        "transforms: [{header: {frame_id: %s}, child_frame_id: %s, transform: {translation: [%s, 0, 0], rotation: [0, 0, %s, %s]}}]";
    monitor
        .transforms()
        .accept(
            message(
                TFMessage.class,
                fields.formatted(parent, child, x, Math.sin(yaw / 2), Math.cos(yaw / 2))));
  }

  private void assertAt(String id, double x, double y) {
    Vec3 at = monitor.completeSnapshot().frame(id).translation();
    assertThat(Math.hypot(at.x() - x, at.y() - y)).as(id + " at " + at).isLessThan(1e-9);
  }

  private GetStateValidity.Response validity(String state) {
    return Validity.check(
        message(
            GetStateValidity.Request.class,
            "group_name: arm, robot_state: {is_diff: true"
                + (state.isEmpty() ? "" : ", ")
                + state
                + "}"),
        monitor.completeSnapshot());
  }

  @Test
  void aPostInOdomStaysThereWhileTheBaseDrivesIntoReachOfIt() {
    tf("odom", "base_link", 0, 0);
    monitor.apply(object(POST));
    monitor.apply(object("id: tray, " + BALL.replace("[1, 0, 0]", "[0, 1, 0]")));
    assertThat(validity("").valid()).isTrue();
    long before = monitor.revision();
    tf("odom", "base_link", 0.0001, 0);
    assertThat(monitor.revision()).isEqualTo(before);

    tf("odom", "base_link", 1, 0);
    assertThat(monitor.revision()).isNotEqualTo(before);
    assertAt("post", 0.9, 0);
    assertAt("tray", 0, 1);
    assertThat(validity("").valid()).isFalse();
    tf("odom", "base_link", 1, Math.PI / 2);
    assertAt("post", 0, -0.9);
  }

  @Test
  void soDoesWhatIsGivenOnItOrInAFrameThatHangsFromTheMap() {
    tf("odom", "base_link", 0, 0);
    tf("map", "odom", 0, 0);
    tf("map", "table", 2, 0);
    monitor.apply(object(POST));
    monitor.apply(object("id: sign, " + BALL.replace("base_link", "post")));
    monitor.apply(object("id: cup, " + BALL.replace("base_link", "table")));
    tf("odom", "base_link", 1, 0);
    tf("map", "odom", 0.5, 0);
    assertAt("sign", 1.9, 0);
    assertAt("cup", 1.5, 0);
  }

  @Test
  void itStaysThereAfterBeingPutDownOrSentBackInAWholeScene() {
    tf("odom", "base_link", 0, 0);
    monitor.apply(object(POST));
    monitor.apply(attached("gripper_link", "id: post"));
    tf("odom", "base_link", 1, 0);
    monitor.apply(attached("gripper_link", "id: post, operation: remove"));
    monitor.apply(SceneMessages.select(monitor.snapshot(), SceneMessages.EVERYTHING));
    tf("odom", "base_link", 1.5, 0);
    assertAt("post", 1.4, 0);
  }

  @Test
  void anOctomapStaysInItsFrameToo() {
    tf("odom", "base_link", 0, 0);
    monitor.apply(
        diff(
            "world: {octomap: {header: {frame_id: odom}, octomap: {id: OcTree, binary: true, resolution: 0.0001, data: [2, 0]}}}"));
    tf("odom", "base_link", 1, 0);
    assertAt(SceneEdit.OCTOMAP, -1, 0);
    assertThat(monitor.snapshot().map().pose().translation().x()).isEqualTo(-1);
  }

  @Test
  void followersAreToldWhereItHasGone() {
    tf("odom", "base_link", 0, 0);
    monitor.apply(object(POST));
    tf("odom", "base_link", 1, 0);
    sent.clear();
    monitor.announceMotion();
    monitor.announceMotion();
    CollisionObject move = sent.get(0).world().collisionObjects().get(0);
    assertThat(sent).hasSize(1);
    assertThat(move.operation()).isEqualTo(CollisionObject.MOVE);
    assertThat(move.pose().position().x()).isBetween(0.899, 0.901);
  }

  @Test
  void nothingIsPlannedOnceTfLosesItsFrame() {
    tf("odom", "base_link", 0, 0);
    monitor.apply(object(POST));
    tf("elsewhere", "base_link", 0, 0);
    assertThatThrownBy(monitor::completeSnapshot).hasMessageContaining("no longer joins 'odom'");
  }

  @Test
  void aMobileVirtualJointIsTheIdentityUntilARequestOrTfSetsIt() {
    monitor = monitorOf(MOBILE);
    monitor.apply(object(POST));
    monitor.apply(object("id: ball, " + BALL));
    assertThat(validity("").valid()).isTrue();
    assertThat(validity(DRIVEN).contacts())
        .anySatisfy(
            contact -> {
              assertThat(contact.header().frameId()).isEqualTo("odom");
              assertThat(contact.position().x()).isBetween(1.8, 2.0);
            });
    assertAt("post", 1.9, 0);

    tf("odom", "base_link", 0.5, 0);
    assertAt("post", 1.4, 0);
    assertAt("ball", 0.5, 0);
    PlanningScene read = SceneMessages.select(monitor.snapshot(), SceneMessages.EVERYTHING);
    assertThat(read.robotState().multiDofJointState().transforms().get(0).translation().x())
        .isEqualTo(0.5);
    assertThat(read.world().collisionObjects().get(0).header().frameId()).isEqualTo("odom");
    assertThat(read.world().collisionObjects().get(0).pose().position().x())
        .isBetween(1.899, 1.901);
  }

  @Test
  void aSceneMaySetItWhereTfIsSilent() {
    monitor = monitorOf(MOBILE);
    monitor.apply(object(POST));
    monitor.apply(diff("robot_state: {is_diff: true, " + DRIVEN + "}"));
    assertAt("post", 0.9, 0);
    assertThat(monitor.snapshot().frameOrPlanningFrame("").translation().x()).isEqualTo(-1);
  }

  @Test
  void theParentOfAFixedVirtualJointNeedsNoTf() {
    monitor = monitorOf(FETCH.withVirtualJoint(new VirtualJoint("base", "odom", false)));
    monitor.apply(object(POST));
    assertAt("post", 1.9, 0);
    assertThat(monitor.snapshot().scene().robot().planningFrame()).isEqualTo("base_link");
    assertThatThrownBy(() -> validity(DRIVEN)).hasMessageContaining("no planar or floating");
  }
}
