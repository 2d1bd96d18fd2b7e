package rosjava.ert.node.convert;

import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.planning.manipulation.ManipulationResult;
import rosjava.ert.planning.problem.PlanResult;

/** How a request ended: a MoveIt error code, and the cause in words. */
public record Outcome(int code, String message) {
  public static final Outcome SUCCESS = new Outcome(MoveItErrorCodes.SUCCESS, "");

  /** The one place where the planner's reasons become MoveIt's codes. */
  public static Outcome of(PlanResult result) {
    if (!(result instanceof PlanResult.Failed failed)) {
      return SUCCESS;
    }
    return of(failed.reason(), failed.message());
  }

  public static Outcome of(PlanResult.Reason reason, String message) {
    int code =
        switch (reason) {
          case START_OUT_OF_LIMITS -> MoveItErrorCodes.START_STATE_INVALID;
          case START_IN_COLLISION -> MoveItErrorCodes.START_STATE_IN_COLLISION;
          case GOAL_MALFORMED -> MoveItErrorCodes.INVALID_GOAL_CONSTRAINTS;
          case GOAL_OUT_OF_LIMITS -> MoveItErrorCodes.GOAL_STATE_INVALID;
          case GOAL_IN_COLLISION -> MoveItErrorCodes.GOAL_IN_COLLISION;
          case GOAL_UNREACHABLE -> MoveItErrorCodes.NO_IK_SOLUTION;
          case START_VIOLATES_PATH_CONSTRAINTS ->
              MoveItErrorCodes.START_STATE_VIOLATES_PATH_CONSTRAINTS;
          case GOAL_VIOLATES_PATH_CONSTRAINTS -> MoveItErrorCodes.GOAL_VIOLATES_PATH_CONSTRAINTS;
          case TOO_SLOW -> MoveItErrorCodes.FAILURE;
          case PATH_BLOCKED -> MoveItErrorCodes.INVALID_MOTION_PLAN;
          case START_MOVING -> MoveItErrorCodes.INVALID_ROBOT_STATE;
          case TIMED_OUT -> MoveItErrorCodes.TIMED_OUT;
          case CANCELLED -> MoveItErrorCodes.PREEMPTED;
        };
    return new Outcome(code, message);
  }

  public static Outcome of(ManipulationResult result) {
    if (result instanceof ManipulationResult.Infeasible infeasible) {
      return new Outcome(MoveItErrorCodes.PLANNING_FAILED, infeasible.message());
    }
    return result instanceof ManipulationResult.Stopped stopped
        ? of(stopped.reason(), stopped.message())
        : SUCCESS;
  }

  public boolean isSuccess() {
    return code == MoveItErrorCodes.SUCCESS;
  }

  public MoveItErrorCodes errorCode() {
    return new MoveItErrorCodes(code);
  }
}
