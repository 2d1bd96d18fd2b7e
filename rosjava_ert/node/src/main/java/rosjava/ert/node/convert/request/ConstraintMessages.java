package rosjava.ert.node.convert.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.geometry_msgs.Vector3;
import rosjava.ert.messages.moveit_msgs.BoundingVolume;
import rosjava.ert.messages.moveit_msgs.ConstraintEvalResult;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.OrientationConstraint;
import rosjava.ert.messages.moveit_msgs.PositionConstraint;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.Shapes;
import rosjava.ert.node.convert.scene.TransformTree;
import rosjava.ert.planning.constraint.ConstraintMeasures;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.constraint.OrientationRange.Parameterization;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.JointGoal;

/** Turns MoveIt's constraints into the planner's. What MoveIt would pass over is refused. */
public final class ConstraintMessages {
  private ConstraintMessages() {}

  /**
   * Frames on the robot move with it; all others stay where this scene has them.
   *
   * @throws Refusal if a constraint is malformed or not supported
   */
  public static ConstraintSet fromMessage(Constraints message, MoveItScene scene) {
    if (!message.visibilityConstraints().isEmpty()) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_GOAL_CONSTRAINTS, "visibility_constraints are not supported");
    }
    List<LinkConstraint> links = new ArrayList<>();
    links.addAll(
        each("position_constraints", message.positionConstraints(), c -> position(c, scene)));
    links.addAll(
        each(
            "orientation_constraints",
            message.orientationConstraints(),
            c -> orientation(c, scene)));
    return new ConstraintSet(
        each("joint_constraints", message.jointConstraints(), c -> range(c, scene.scene().robot())),
        links);
  }

  /**
   * Judges the scene's state by each joint, then position, then orientation constraint.
   *
   * @throws Refusal as {@link #fromMessage} does
   */
  public static List<ConstraintEvalResult> evaluate(Constraints message, MoveItScene scene) {
    ConstraintSet set = fromMessage(message, scene);
    RobotState state = scene.scene().state();
    List<ConstraintEvalResult> results = new ArrayList<>();
    for (JointGoal.Range range : set.ranges()) {
      results.add(
          new ConstraintEvalResult(
              range.holds(state, ConstraintMeasures.ROUNDING), Math.abs(range.offset(state))));
    }
    for (LinkConstraint link : set.links()) {
      results.add(new ConstraintEvalResult(link.holds(state), link.distance(state)));
    }
    return results;
  }

  /** The alternatives that are not empty. */
  static List<Goal> goals(List<Constraints> alternatives, MoveItScene scene) {
    List<Goal> goals = new ArrayList<>();
    for (ConstraintSet set : each("goal_constraints", alternatives, c -> fromMessage(c, scene))) {
      if (!set.isEmpty()) {
        goals.add(set.links().isEmpty() ? new JointGoal(set.ranges()) : set);
      }
    }
    if (goals.isEmpty()) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_GOAL_CONSTRAINTS, "goal_constraints holds no constraint");
    }
    return goals;
  }

  private static <M, T> List<T> each(String field, List<M> messages, Function<M, T> convert) {
    List<T> converted = new ArrayList<>();
    for (M message : messages) {
      converted.add(
          Refusal.within(
              field + "[" + converted.size() + "]",
              MoveItErrorCodes.INVALID_GOAL_CONSTRAINTS,
              () -> convert.apply(message)));
    }
    return converted;
  }

  private static JointGoal.Range range(JointConstraint message, RobotModel robot) {
    var range =
        new JointGoal.Range(
            message.jointName(),
            message.position(),
            message.toleranceBelow(),
            message.toleranceAbove());
    range
        .findFault(robot)
        .ifPresent(
            fault -> {
              throw new Refusal(fault);
            });
    return range;
  }

  private static LinkConstraint position(PositionConstraint message, MoveItScene scene) {
    BoundingVolume region = message.constraintRegion();
    if (region.primitives().size() > region.primitivePoses().size()
        || region.meshes().size() > region.meshPoses().size()) {
      throw new Refusal("constraint_region has a shape without a pose");
    }
    List<PlacedShape> shapes = new ArrayList<>();
    shapes.addAll(
        Shapes.place(
            "primitives", region.primitives(), region.primitivePoses(), Shapes::primitive));
    shapes.addAll(Shapes.place("meshes", region.meshes(), region.meshPoses(), Shapes::mesh));
    Vector3 offset = message.targetPointOffset();
    return PositionRegion.of(
        link(message.linkName(), scene)
            .compose(Transform.translation(new Vec3(offset.x(), offset.y(), offset.z()))),
        frame(message.header().frameId(), scene),
        shapes);
  }

  private static LinkConstraint orientation(OrientationConstraint message, MoveItScene scene) {
    String frameId = message.header().frameId();
    Anchor frame =
        frame(frameId.isEmpty() ? scene.scene().robot().planningFrame() : frameId, scene);
    return new OrientationRange(
        link(message.linkName(), scene),
        frame.compose(
            PoseMessages.fromMessage(Pose.DEFAULT.withOrientation(message.orientation()))),
        new Vec3(
            Math.abs(message.absoluteXAxisTolerance()),
            Math.abs(message.absoluteYAxisTolerance()),
            Math.abs(message.absoluteZAxisTolerance())),
        switch (message.parameterization()) {
          case OrientationConstraint.XYZ_EULER_ANGLES -> Parameterization.XYZ_EULER_ANGLES;
          case OrientationConstraint.ROTATION_VECTOR -> Parameterization.ROTATION_VECTOR;
          default ->
              throw new Refusal(
                  "parameterization is "
                      + message.parameterization()
                      + "; it must be 0 (Euler angles) or 1 (rotation vector)");
        });
  }

  /** A link, a held object or a subframe of one. */
  static Anchor link(String name, MoveItScene scene) {
    return onRobot(name, scene)
        .orElseThrow(
            () ->
                new Refusal(
                    MoveItErrorCodes.INVALID_LINK_NAME,
                    "'" + name + "' is no link, held object or subframe of one"));
  }

  private static Anchor frame(String id, MoveItScene scene) {
    return onRobot(id, scene).orElseGet(() -> Anchor.fixed(scene.scene().robot(), scene.frame(id)));
  }

  private static Optional<Anchor> onRobot(String name, MoveItScene scene) {
    return scene.scene().linkFrame(TransformTree.plain(name));
  }
}
