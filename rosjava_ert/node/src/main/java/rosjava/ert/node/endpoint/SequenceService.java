package rosjava.ert.node.endpoint;

import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.GetMotionSequence;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.goal.SequenceTask;

/** The service {@code plan_sequence_path}. */
public record SequenceService(MoveGroupContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(SequenceService.class);
  private static final String NAME = "plan_sequence_path";

  public void advertise() {
    context.node().newCancellableServiceServer(NAME, GetMotionSequence.TYPE, this::answer);
  }

  private GetMotionSequence.Response answer(
      GetMotionSequence.Request call, BooleanSupplier cancelled) {
    var sequence = new SequenceTask(context, call.request());
    Outcome outcome;
    try {
      outcome = sequence.plan(context.upToDateScene(), false, cancelled);
    } catch (Refusal refusal) {
      outcome = refusal.outcome();
    }
    if (!outcome.isSuccess()) {
      LOG.warn("{}: {}", NAME, outcome.message());
    }
    return new GetMotionSequence.Response(sequence.response(outcome));
  }
}
