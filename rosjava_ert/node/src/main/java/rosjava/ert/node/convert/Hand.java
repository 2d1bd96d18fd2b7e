package rosjava.ert.node.convert;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import rosjava.ert.messages.moveit_msgs.GripperTranslation;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.manipulation.Posture;
import rosjava.ert.planning.manipulation.Touches;
import rosjava.ert.planning.manipulation.Translation;
import rosjava.ert.planning.model.EndEffector;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;

/** An end effector and the arm that carries it, for reading the parts of a grasp in a scene. */
record Hand(MoveItScene scene, Group arm, EndEffector effector) {
  /**
   * Finds the one end effector that fits.
   *
   * @param armName if empty, the smallest group that moves the end effector
   * @param wish says in words what {@code fits} asks
   */
  static Hand find(MoveItScene scene, String armName, Predicate<EndEffector> fits, String wish) {
    RobotModel robot = scene.scene().robot();
    List<Group> arms =
        armName.isEmpty() ? robot.groups() : List.of(PlanRequests.group(armName, robot));
    List<Hand> found =
        robot.endEffectors().stream()
            .filter(fits)
            .flatMap(
                effector ->
                    arms.stream()
                        .filter(arm -> moves(robot, arm, effector.parentLink()))
                        .min(Comparator.comparingInt(Group::size))
                        .map(arm -> new Hand(scene, arm, effector))
                        .stream())
            .toList();
    if (found.size() != 1) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_GROUP_NAME,
          "group '%s' must move exactly one end effector%s, but moves %s; the SRDF has %s"
              .formatted(
                  armName,
                  wish,
                  found.size(),
                  robot.endEffectors().stream().map(EndEffector::name).toList()));
    }
    return found.get(0);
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
  Touches touches(
      String object, Collection<String> touchLinks, String support, boolean handOnSupport) {
    List<String> supports = support.isEmpty() ? List.of() : List.of(support);
    return Touches.NONE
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

  /**
   * The last point, if there is one. Clients ask for more than the limits to mean "fully", so each
   * position is brought within them.
   */
  Optional<Posture> posture(JointTrajectory message) {
    if (message.jointNames().isEmpty() && message.points().isEmpty()) {
      return Optional.empty();
    }
    List<Double> given =
        message.points().isEmpty()
            ? List.of()
            : message.points().get(message.points().size() - 1).positions();
    if (given.isEmpty() || given.size() != message.jointNames().size()) {
      throw new Refusal(message.jointNames() + " come with the positions " + given);
    }
    var state = scene.scene().state();
    for (int j = 0; j < given.size(); j++) {
      Joint joint = fingerJoint(message.jointNames().get(j));
      double position =
          Math.max(joint.limits().lower(), Math.min(joint.limits().upper(), given.get(j)));
      state = state.with(List.of(joint.name()), new double[] {position});
    }
    List<String> active = effector.group().jointNames();
    if (message.jointNames().stream().noneMatch(active::contains)) {
      throw new Refusal("it moves none of " + active);
    }
    return Optional.of(
        new Posture(
            active.stream().filter(message.jointNames()::contains).toList(),
            state,
            Trajectories.finalEffort(message)));
  }

  private Joint fingerJoint(String name) {
    RobotModel robot = scene.scene().robot();
    int index = robot.jointIndex(name);
    if (index < 0 || !effector.links().contains(robot.links().get(index).name())) {
      throw new Refusal(
          "'%s' is no joint of end effector '%s', which has %s"
              .formatted(name, effector.name(), effector.group().jointNames()));
    }
    return robot.links().get(index).joint();
  }
}
