package rosjava.ert.ros.action;

import java.util.Arrays;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatus;

/** Where a goal stands, as in {@code actionlib_msgs/GoalStatus}. */
public enum GoalState {
  PENDING(GoalStatus.PENDING),
  ACTIVE(GoalStatus.ACTIVE),
  /** Cancelled while active, and not yet stopped. */
  PREEMPTING(GoalStatus.PREEMPTING),
  /** Cancelled before it started, and not yet confirmed. */
  RECALLING(GoalStatus.RECALLING),
  SUCCEEDED(GoalStatus.SUCCEEDED),
  ABORTED(GoalStatus.ABORTED),
  PREEMPTED(GoalStatus.PREEMPTED),
  REJECTED(GoalStatus.REJECTED),
  RECALLED(GoalStatus.RECALLED),
  /** The client's own verdict, when no result can come any more. */
  LOST(GoalStatus.LOST);

  private final int code;

  GoalState(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }

  /** A code that actionlib does not define counts as lost. */
  static GoalState of(int code) {
    return Arrays.stream(values()).filter(state -> state.code == code).findAny().orElse(LOST);
  }

  /** Whether the goal has ended. */
  public boolean isTerminal() {
    return this != PENDING && this != ACTIVE && this != PREEMPTING && this != RECALLING;
  }
}
