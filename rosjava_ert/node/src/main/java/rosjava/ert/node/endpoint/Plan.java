package rosjava.ert.node.endpoint;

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
record Plan(
    Outcome outcome,
    Optional<Trajectory> trajectory,
    RobotState startMessage,
    RobotTrajectory trajectoryMessage,
    double seconds) {

  /** Stands in while the planner has not been reached. */
  static final Plan NONE = failed(new Outcome(MoveItErrorCodes.FAILURE, "nothing was planned"), 0);

  static Plan failed(Outcome outcome, double seconds) {
    return new Plan(
        outcome, Optional.empty(), RobotState.DEFAULT, RobotTrajectory.DEFAULT, seconds);
  }
}
