package rosjava.ert.node.convert.manipulation;

import static rosjava.ert.node.convert.Refusal.within;

import java.util.List;
import rosjava.ert.messages.geometry_msgs.PoseStamped;
import rosjava.ert.messages.geometry_msgs.Vector3;
import rosjava.ert.messages.geometry_msgs.Vector3Stamped;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.Grasp;
import rosjava.ert.messages.moveit_msgs.GripperTranslation;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PickupAction;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.manipulation.ManipulationRequest;
import rosjava.ert.planning.manipulation.Site;
import rosjava.ert.planning.manipulation.TemporaryContacts;
import rosjava.ert.planning.model.Group;

/** Turns a {@code pickup} goal into the planner's problem. */
public final class Pickups {
  private Pickups() {}

  /** Throws a {@link Refusal} if any part is malformed, be it one grasp among many. */
  public static PickPlaceGoal<Grasp> fromMessage(PickupAction.Goal goal, MoveItScene scene) {
    String wanted = goal.endEffector();
    EndEffectorMessages hand =
        EndEffectorMessages.find(
            scene,
            goal.groupName(),
            effector -> wanted.isEmpty() || effector.name().equals(wanted),
            wanted.isEmpty() ? "" : " named '" + wanted + "'");
    String target = goal.targetName();
    if (scene.scene().worldObject(target).isEmpty() || target.equals(SceneEdit.OCTOMAP)) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_OBJECT_NAME,
          scene.scene().attachedObject(target).isPresent()
              ? "'" + target + "' is already held"
              : "the world has no object named '" + target + "' to pick up");
    }
    List<String> touchLinks = touchLinks(goal, hand);
    TemporaryContacts touches =
        hand.touches(
                target, touchLinks, goal.supportSurfaceName(), goal.allowGripperSupportCollision())
            .and(hand.effector().links(), goal.allowedTouchObjects());
    boolean guessed = goal.possibleGrasps().isEmpty();
    List<Grasp> grasps = guessed ? List.of(defaultGrasp(target, hand)) : goal.possibleGrasps();
    List<Integer> order = PickPlaceGoal.ranking(grasps, Grasp::graspQuality);
    var attach =
        AttachedCollisionObject.DEFAULT
            .withLinkName(hand.effector().parentLink())
            .withObject(CollisionObject.DEFAULT.withId(target))
            .withTouchLinks(touchLinks);
    return new PickPlaceGoal<>(
        target,
        new ManipulationRequest(
            PickPlaceGoal.motion(
                hand, goal.pathConstraints(), goal.plannerId(), goal.allowedPlanningTime()),
            hand.effector().parentLink(),
            order.stream()
                .map(i -> site("possible_grasps[" + i + "]", grasps.get(i), target, hand, touches))
                .toList(),
            PickPlaceGoal.effectOf(PickPlaceGoal.diffOf(attach), scene),
            guessed || goal.minimizeObjectDistance()),
        order.stream().map(grasps::get).toList(),
        grasp -> PickPlaceGoal.diffOf(attach.withDetachPosture(grasp.preGraspPosture())));
  }

  private static List<String> touchLinks(PickupAction.Goal goal, EndEffectorMessages hand) {
    List<String> given = goal.attachedObjectTouchLinks();
    return given.isEmpty() ? hand.effector().links() : given;
  }

  /** As in MoveIt, a grasp pose without a frame is in that of the object. */
  private static Site site(
      String name,
      Grasp grasp,
      String target,
      EndEffectorMessages hand,
      TemporaryContacts touches) {
    PoseStamped given = grasp.graspPose();
    PoseStamped pose =
        given.header().frameId().isEmpty() ? given.withHeader(PoseMessages.header(target)) : given;
    return new Site(
        name,
        within(name + ".grasp_pose", () -> PickPlaceGoal.pose(pose, hand.scene())),
        within(name + ".pre_grasp_posture", () -> hand.posture(grasp.preGraspPosture())),
        within(name + ".pre_grasp_approach", () -> hand.translation(grasp.preGraspApproach())),
        within(name + ".grasp_posture", () -> hand.posture(grasp.graspPosture()))
            .orElseThrow(
                () -> new Refusal(name + ".grasp_posture is empty, so nothing would be held")),
        within(name + ".post_grasp_retreat", () -> hand.translation(grasp.postGraspRetreat())),
        touches.and(hand.effector().links(), grasp.allowedTouchObjects()));
  }

  /** MoveIt's guess: from the front with the gripper wide open, then up. */
  private static Grasp defaultGrasp(String target, EndEffectorMessages hand) {
    Group fingers = hand.effector().group();
    return Grasp.DEFAULT
        .withGraspPose(
            new PoseStamped(
                PoseMessages.header(target),
                PoseMessages.toPose(Transform.translation(new Vec3(-0.2, 0, 0)))))
        .withPreGraspApproach(translation(new Vector3(1, 0, 0)))
        .withPostGraspRetreat(translation(new Vector3(0, 0, 1)))
        .withPreGraspPosture(
            posture(fingers, fingers.joints().stream().map(j -> j.limits().upper()).toList()))
        .withGraspPosture(
            posture(fingers, fingers.joints().stream().map(j -> j.limits().lower()).toList()));
  }

  private static GripperTranslation translation(Vector3 direction) {
    return new GripperTranslation(Vector3Stamped.DEFAULT.withVector(direction), 0.2f, 0.1f);
  }

  private static JointTrajectory posture(Group fingers, List<Double> positions) {
    return JointTrajectory.DEFAULT
        .withJointNames(fingers.jointNames())
        .withPoints(List.of(JointTrajectoryPoint.DEFAULT.withPositions(positions)));
  }
}
