package rosjava.ert.node.endpoint;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.std_msgs.StringMessage;
import rosjava.ert.node.goal.MoveGroupContext;

/** The topic {@code trajectory_execution_event}, on which {@code stop} ends the running motion. */
public record ExecutionEvents(MoveGroupContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(ExecutionEvents.class);
  private static final String NAME = "trajectory_execution_event";

  public void subscribe() {
    context.node().newSubscriber(NAME, StringMessage.TYPE, this::accept);
  }

  private void accept(StringMessage event) {
    if (event.data().equals("stop")) {
      context.executor().stop();
    } else {
      LOG.warn("{}: '{}' means nothing; only 'stop' does", NAME, event.data());
    }
  }
}
