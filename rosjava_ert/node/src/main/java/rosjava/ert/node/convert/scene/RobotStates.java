package rosjava.ert.node.convert.scene;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.messages.sensor_msgs.MultiDOFJointState;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.VirtualJoint;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;

/** MoveIt's {@code RobotState}, which is joint positions and held objects, in both directions. */
public final class RobotStates {
  private RobotStates() {}

  /** The whole robot with all that it holds. */
  public static RobotState toMessage(Scene scene) {
    List<String> names = scene.robot().movableJoints().stream().map(Joint::name).toList();
    JointState joints =
        JointState.DEFAULT
            .withHeader(PoseMessages.header(scene.robot().planningFrame()))
            .withName(names)
            .withPosition(boxed(scene.state().positions(names)));
    return RobotState.DEFAULT
        .withJointState(joints)
        .withMultiDofJointState(baseOf(scene))
        .withAttachedCollisionObjects(
            scene.attached().stream().map(RobotStates::toMessage).toList());
  }

  private static MultiDOFJointState baseOf(Scene scene) {
    return mobileJoint(scene)
        .map(
            joint ->
                MultiDOFJointState.DEFAULT
                    .withHeader(PoseMessages.header(joint.parentFrame()))
                    .withJointNames(List.of(joint.name()))
                    .withTransforms(List.of(PoseMessages.toTransform(scene.state().base()))))
        .orElse(MultiDOFJointState.DEFAULT);
  }

  private static Optional<VirtualJoint> mobileJoint(Scene scene) {
    return scene.robot().virtualJoint().filter(VirtualJoint::mobile);
  }

  private static AttachedCollisionObject toMessage(AttachedObject held) {
    return AttachedCollisionObject.DEFAULT
        .withLinkName(held.link())
        .withObject(Shapes.toMessage(held.object(), held.link()))
        .withTouchLinks(held.touchLinks().stream().sorted().toList());
  }

  /** Lays a state over a scene. One that lists joints and is no diff drops what was held. */
  public static MoveItScene apply(MoveItScene before, RobotState message, boolean keepDetached) {
    MoveItScene after = edit(before, message, keepDetached);
    if (message.attachedCollisionObjects().isEmpty()) {
      return after;
    }
    Capacity.requireRoomFor(after.scene().withoutObject(SceneEdit.OCTOMAP));
    return after.showingMapSince(before);
  }

  /** As {@link #apply}, but leaves the world's view of the map to the caller. */
  static MoveItScene edit(MoveItScene unmoved, RobotState message, boolean keepDetached) {
    MoveItScene before = withBase(unmoved, message.multiDofJointState());
    Capacity.require(
        message.attachedCollisionObjects().size(),
        2 * Capacity.HELD_OBJECTS,
        "operations on held objects");
    JointState joints = message.jointState();
    Scene scene = before.scene();
    scene = scene.withState(scene.state().with(joints.name(), unboxed(joints.position())));
    MoveItScene result =
        before.withScene(replacesAttached(message) ? scene.withAttached(List.of()) : scene);
    for (AttachedCollisionObject held : message.attachedCollisionObjects()) {
      MoveItScene current = result;
      result =
          result.withScene(
              Refusal.within(
                  "attached object '" + held.object().id() + "'",
                  () -> ObjectEdits.editAttached(current, held, keepDetached)));
      result =
          result.withMap(
              result.map(), result.scene().attachedObject(held.object().id()).stream().toList());
    }
    return result;
  }

  /** Whether the state's list of held objects takes the place of the present one. */
  public static boolean replacesAttached(RobotState message) {
    return !message.isDiff() && !message.jointState().name().isEmpty();
  }

  /** Any joint but the robot's planar or floating one passes only at the identity. */
  private static MoveItScene withBase(MoveItScene before, MultiDOFJointState joints) {
    MoveItScene result = before;
    for (int i = 0; i < joints.transforms().size(); i++) {
      String name = i < joints.jointNames().size() ? joints.jointNames().get(i) : "";
      Transform value = PoseMessages.fromMessage(joints.transforms().get(i));
      if (mobileJoint(before.scene()).filter(joint -> joint.name().equals(name)).isPresent()) {
        String frame = TransformTree.plain(joints.header().frameId());
        if (!frame.isEmpty() && !frame.equals(before.scene().robot().planningFrame())) {
          value = before.scene().state().base().compose(before.frame(frame)).compose(value);
        }
        result = new BaseMotion(before).withBase(value);
      } else if (!PoseMessages.isIdentity(value)) {
        throw new Refusal(
            MoveItErrorCodes.INVALID_ROBOT_STATE,
            "the SRDF has no planar or floating virtual joint '%s', so that multi-DOF joint must be at the identity transform"
                .formatted(name));
      }
    }
    return result;
  }

  public static List<Double> boxed(double[] values) {
    Double[] boxes = new Double[values.length];
    Arrays.setAll(boxes, i -> values[i]);
    return List.of(boxes);
  }

  public static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
