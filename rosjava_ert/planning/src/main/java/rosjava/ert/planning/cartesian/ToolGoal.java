package rosjava.ert.planning.cartesian;

import java.util.Comparator;
import java.util.List;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.ArcGoal;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlanningFailure;

/**
 * A goal as a line or an arc needs it: one frame of the robot, and one pose for it.
 *
 * @param pose in the root link's frame
 */
record ToolGoal(Anchor tool, Transform pose) {
  /**
   * The middle of a goal's link constraints, with their frames taken at the start. If the goal has
   * no position or no orientation, the tool keeps its own.
   */
  static ToolGoal of(Goal goal, RobotState start) throws PlanningFailure {
    List<LinkConstraint> places =
        goal.links().stream().filter(PositionRegion.class::isInstance).toList();
    List<LinkConstraint> turns =
        goal.links().stream().filter(OrientationRange.class::isInstance).toList();
    long links = goal.links().stream().map(each -> each.subject().link()).distinct().count();
    if (!goal.ranges().isEmpty() || places.size() > 1 || turns.size() > 1 || links != 1) {
      throw new PlanningFailure(
          Reason.GOAL_MALFORMED,
          "goal: a line or an arc needs either joint values, or a position and an orientation of one link");
    }
    Anchor tool = (places.isEmpty() ? turns : places).get(0).subject();
    Transform now = tool.pose(start);
    Transform turned =
        turns.isEmpty()
            ? now
            : turns
                .get(0)
                .middle(start)
                .compose(turns.get(0).subject().offset().inverse())
                .compose(tool.offset());
    Vec3 place = (places.isEmpty() ? now : places.get(0).middle(start)).translation();
    return new ToolGoal(tool, new Transform(turned.axisX(), turned.axisY(), turned.axisZ(), place));
  }

  /** The frame whose way and speed a line or an arc to this goal is about. */
  static Anchor toolOf(Goal goal, Group group, RobotModel robot) {
    return goal.links().stream()
        .max(Comparator.comparing(PositionRegion.class::isInstance))
        .map(LinkConstraint::subject)
        .orElseGet(
            () ->
                goal instanceof ArcGoal arc
                    ? arc.tool()
                    : Anchor.of(group.tip(robot).orElse(robot.rootLink())));
  }

  Goal exactly(RobotModel robot) {
    return ConstraintSet.pose(tool, Anchor.fixed(robot, pose));
  }
}
