package rosjava.ert.node.convert.manipulation;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.GripperTranslation;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.TransformTree;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.manipulation.Posture;
import rosjava.ert.planning.manipulation.TemporaryContacts;
import rosjava.ert.planning.manipulation.Translation;
import rosjava.ert.planning.model.EndEffector;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;

/** An end effector and the arm that carries it, for reading the parts of a grasp in a scene. */
record EndEffectorMessages(MoveItScene scene, Group arm, EndEffector effector) {
  private static final Logger LOG = LoggerFactory.getLogger(EndEffectorMessages.class);

  /**
   * Finds an end effector that fits. Of several, it takes one whose parent link is in the arm's
   * group, and of those the first by its own group's name and then in the SRDF, as MoveIt does.
   *
   * @param armName if empty, the smallest group that carries the end effector
   * @param wish says in words what {@code fits} asks
   */
  static EndEffectorMessages find(
      MoveItScene scene, String armName, Predicate<EndEffector> fits, String wish) {
    RobotModel robot = scene.scene().robot();
    List<Group> arms =
        armName.isEmpty() ? robot.groups() : List.of(PlanRequests.group(armName, robot));
    List<EndEffectorMessages> found =
        robot.endEffectors().stream()
            .filter(fits)
            .flatMap(
                effector ->
                    arms.stream()
                        .filter(arm -> moves(robot, arm, effector.parentLink()))
                        .map(arm -> new EndEffectorMessages(scene, arm, effector))
                        .min(
                            Comparator.comparing(EndEffectorMessages::isBeyondArm)
                                .thenComparingInt(hand -> hand.arm.size()))
                        .stream())
            .sorted(
                Comparator.comparing(EndEffectorMessages::isBeyondArm)
                    .thenComparing(hand -> hand.effector.group().name()))
            .toList();
    long grippers = found.stream().map(hand -> hand.effector.group()).distinct().count();
    if (grippers == 0 || (grippers > 1 && armName.isEmpty())) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_GROUP_NAME,
          "%s end effector%s; the SRDF has %s"
              .formatted(
                  grippers > 1
                      ? "group_name is empty, and there is more than one"
                      : "group '" + armName + "' moves no",
                  wish,
                  robot.endEffectors().stream().map(EndEffector::name).toList()));
    }
    EndEffectorMessages first = found.get(0);
    if (grippers > 1) {
      LOG.warn(
          "group '{}' moves several end effectors; using '{}'", armName, first.effector.name());
    }
    return first;
  }

  private boolean isBeyondArm() {
    return !arm.links().contains(effector.parentLink());
  }

  private static boolean moves(RobotModel robot, Group group, String link) {
    Set<Joint> above = new HashSet<>();
    for (int i = robot.linkIndex(link); i >= 0; i = robot.links().get(i).parent()) {
      above.add(robot.links().get(i).joint());
    }
    return group.joints().stream().anyMatch(above::contains);
  }

  static boolean includes(EndEffector effector, String link) {
    return effector.parentLink().equals(link) || effector.links().contains(link);
  }

  /** The hand's pose now. */
  Transform pose() {
    return scene.scene().state().pose(effector.parentLink());
  }

  /** What both actions allow: the object rests on its support, between these links. */
  TemporaryContacts touches(
      String object, Collection<String> touchLinks, String support, boolean handOnSupport) {
    List<String> supports = support.isEmpty() ? List.of() : List.of(support);
    return TemporaryContacts.NONE
        .and(List.of(object), touchLinks)
        .and(List.of(object), supports)
        .and(effector.links(), handOnSupport ? supports : List.of());
  }

  /** A direction in a frame on the hand is meant for the hand as it will be at the object. */
  Translation translation(GripperTranslation message) {
    double desired = message.desiredDistance();
    double least = message.minDistance();
    if (!(least >= 0 && least <= desired && Double.isFinite(desired))) {
      throw new Refusal(
          "min_distance is %s and desired_distance %s; they must rise from 0 in that order"
              .formatted(message.minDistance(), message.desiredDistance()));
    }
    var vector = message.direction().vector();
    var direction = new Vec3(vector.x(), vector.y(), vector.z()).normalized();
    if (!(direction.isFinite() && direction.length() > 0.5)) {
      if (desired == 0) {
        return Translation.NONE;
      }
      throw new Refusal("the direction is " + vector + "; it needs a finite length above 0");
    }
    String frame = message.direction().header().frameId();
    Vec3 along = scene.frameOrPlanningFrame(frame).rotate(direction);
    boolean onHand =
        scene
            .scene()
            .linkFrame(TransformTree.plain(frame))
            .filter(f -> includes(effector, f.link()))
            .isPresent();
    return new Translation(onHand ? pose().rotateBack(along) : along, onHand, desired, least);
  }

  Optional<Posture> posture(JointTrajectory message) {
    return PostureMessages.fromMessage(message, effector, scene.scene().state());
  }
}
