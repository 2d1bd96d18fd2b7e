package rosjava.ert.planning.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;

/** A goal in which every range holds. Joints that it leaves out stay where they start. */
public record JointGoal(List<Range> ranges) implements Goal {
  /** A joint must end within {@code [position - below, position + above]}. */
  public record Range(String joint, double position, double below, double above) {
    /** Says so if the joint is unknown, a value is no number or a tolerance is negative. */
    public Optional<String> findFault(RobotModel robot) {
      if (robot.jointIndex(joint) < 0) {
        return Optional.of(robot.name() + " has no joint named '" + joint + "'");
      }
      return Double.isFinite(position) && below >= 0 && above >= 0
          ? Optional.empty()
          : Optional.of(
              "%s has position %s and tolerances %s and %s; they must be numbers, and the tolerances not negative"
                  .formatted(joint, position, below, above));
    }

    /** How far a state has the joint above the position; a continuous one goes the short way. */
    public double offset(RobotState state) {
      double off = state.position(joint) - position;
      return state.robot().joint(joint).orElseThrow().type() == Joint.Type.CONTINUOUS
          ? JointSpace.wrap(off)
          : off;
    }

    /** Whether a state keeps it, give or take some rounding. */
    public boolean holds(RobotState state, double rounding) {
      return offset(state) >= -below - rounding && offset(state) <= above + rounding;
    }
  }

  public JointGoal {
    ranges = List.copyOf(ranges);
  }

  /** How far two readings of a finger joint may differ, and still mean the same position. */
  public static double noiseOf(Joint joint) {
    return joint.type() == Joint.Type.PRISMATIC ? 0.001 : 0.01;
  }

  /** Exactly this configuration of a group. */
  public static JointGoal at(Group group, double[] positions) {
    List<Range> ranges = new ArrayList<>();
    for (int j = 0; j < positions.length; j++) {
      ranges.add(new Range(group.joints().get(j).name(), positions[j], 0, 0));
    }
    return new JointGoal(ranges);
  }

  @Override
  public List<LinkConstraint> links() {
    return List.of();
  }
}
