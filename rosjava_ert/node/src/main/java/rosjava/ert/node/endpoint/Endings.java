package rosjava.ert.node.endpoint;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.ros.action.ServerGoal;

/** How MoveIt's actions end: the error code decides the status, and the cause is its text. */
final class Endings {
  private static final Logger LOG = LoggerFactory.getLogger(Endings.class);

  private Endings() {}

  static <R> void end(String action, ServerGoal<?, R, ?> goal, R result, Outcome outcome) {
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
