package rosjava.ert.node.convert;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.planning.JointGoal;

/**
 * Turns goal constraints into the planner's goals. The planner judges the joints and the values.
 */
final class Goals {
  private Goals() {}

  /** The alternatives that are not empty. */
  static List<JointGoal> fromMessages(List<Constraints> alternatives) {
    List<JointGoal> goals = new ArrayList<>();
    for (Constraints goal : alternatives) {
      List<String> unsupported = kindsIn(goal.withJointConstraints(List.of()));
      if (!unsupported.isEmpty()) {
        throw new Refusal(
            MoveItErrorCodes.INVALID_GOAL_CONSTRAINTS,
            "the goal has "
                + String.join(" and ", unsupported)
                + ", but only joint_constraints are supported");
      }
      if (!goal.jointConstraints().isEmpty()) {
        goals.add(new JointGoal(goal.jointConstraints().stream().map(Goals::range).toList()));
      }
    }
    if (goals.isEmpty()) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_GOAL_CONSTRAINTS, "goal_constraints holds no constraint");
    }
    return goals;
  }

  /** The names of the fields that hold a constraint. */
  static List<String> kindsIn(Constraints constraints) {
    List<String> kinds = new ArrayList<>();
    if (!constraints.jointConstraints().isEmpty()) {
      kinds.add("joint_constraints");
    }
    if (!constraints.positionConstraints().isEmpty()) {
      kinds.add("position_constraints");
    }
    if (!constraints.orientationConstraints().isEmpty()) {
      kinds.add("orientation_constraints");
    }
    if (!constraints.visibilityConstraints().isEmpty()) {
      kinds.add("visibility_constraints");
    }
    return kinds;
  }

  private static JointGoal.Range range(JointConstraint joint) {
    return new JointGoal.Range(
        joint.jointName(), joint.position(), joint.toleranceBelow(), joint.toleranceAbove());
  }
}
