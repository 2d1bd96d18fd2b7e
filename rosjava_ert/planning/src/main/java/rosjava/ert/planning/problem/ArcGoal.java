package rosjava.ert.planning.problem;

import java.util.List;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;

/**
 * A goal for {@link PlannerId#CIRC}, with the third point that fixes the arc.
 *
 * @param tool follows the arc if {@code end} is given in joints; a pose names its own
 * @param point in the root link's frame
 * @param isCentre whether the point is the circle's centre, and not one to pass through
 */
public record ArcGoal(Goal end, Anchor tool, Vec3 point, boolean isCentre) implements Goal {
  @Override
  public List<JointGoal.Range> ranges() {
    return end.ranges();
  }

  @Override
  public List<LinkConstraint> links() {
    return end.links();
  }
}
