package rosjava.ert.node.endpoint;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.GetStateValidity;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.request.Validity;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.ros.ServiceException;

/** The service {@code check_state_validity}. It has no error code, so a refusal fails the call. */
public record ValidityService(MoveGroupContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(ValidityService.class);
  private static final String NAME = "check_state_validity";

  public void advertise() {
    context.node().newServiceServer(NAME, GetStateValidity.TYPE, this::answer);
  }

  private GetStateValidity.Response answer(GetStateValidity.Request request) {
    String group = request.groupName();
    if (!group.isEmpty() && context.robot().group(group).isEmpty()) {
      LOG.warn("{}: there is no group '{}'; checking the whole robot", NAME, group);
    }
    try {
      return Validity.check(request, context.upToDateScene());
    } catch (Refusal refusal) {
      throw new ServiceException(refusal.outcome().message());
    }
  }
}
