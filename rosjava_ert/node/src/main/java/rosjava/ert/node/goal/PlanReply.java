package rosjava.ert.node.goal;

import java.util.Optional;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * The answer to a planning request. Without a trajectory, the two messages are empty.
 *
 * @param seconds the time that the planner took
 */
public record PlanReply(
    Outcome outcome,
    Optional<Trajectory> trajectory,
    RobotState startMessage,
    RobotTrajectory trajectoryMessage,
    double seconds) {

  /** Stands in while the planner has not been reached. */
  static final PlanReply NONE =
      failed(new Outcome(MoveItErrorCodes.FAILURE, "nothing was planned"), 0);

  public static PlanReply failed(Outcome outcome, double seconds) {
    return new PlanReply(
        outcome, Optional.empty(), RobotState.DEFAULT, RobotTrajectory.DEFAULT, seconds);
  }
}
