package rosjava.ert.planning.manipulation;

import java.util.OptionalDouble;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * One proven motion of a pick or a place, from rest to rest.
 *
 * @param touches what its proof allows
 * @param effort for the gripper's stages, the most force to use
 */
public record ManipulationStage(
    Kind kind, Trajectory trajectory, TemporaryContacts touches, OptionalDouble effort) {
  /** In the order of their use, and named as in MoveIt. The object changes hands after GRASP. */
  public enum Kind {
    PLAN,
    PRE_GRASP,
    APPROACH,
    GRASP,
    RETREAT
  }
}
