package rosjava.ert.node.goal;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.ros.action.ServerGoal;

/** How MoveIt's actions end: the error code decides the status, and the cause is its text. */
public final class GoalEndings {
  private static final Logger LOG = LoggerFactory.getLogger(GoalEndings.class);

  private GoalEndings() {}

  public static <R> void end(String action, ServerGoal<?, R, ?> goal, R result, Outcome outcome) {
    if (outcome.isSuccess()) {
      goal.succeed(result, outcome.message());
    } else if (outcome.code() == MoveItErrorCodes.PREEMPTED) {
      LOG.info("{}: {}", action, outcome.message());
      goal.preempt(result, outcome.message());
    } else {
      LOG.warn("{}: {}", action, outcome.message());
      goal.abort(result, outcome.message());
    }
  }
}
