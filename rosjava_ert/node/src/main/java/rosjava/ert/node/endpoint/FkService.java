package rosjava.ert.node.endpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.geometry_msgs.PoseStamped;
import rosjava.ert.messages.moveit_msgs.GetPositionFK;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.request.KinematicsRequests;
import rosjava.ert.node.goal.MoveGroupContext;

/** The service {@code compute_fk}. */
public record FkService(MoveGroupContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(FkService.class);
  private static final String NAME = "compute_fk";

  public void advertise() {
    context.node().newServiceServer(NAME, GetPositionFK.TYPE, this::answer);
  }

  private GetPositionFK.Response answer(GetPositionFK.Request request) {
    List<Map.Entry<String, PoseStamped>> found;
    try {
      found = KinematicsRequests.forward(request, context.sceneFor(false));
    } catch (Refusal refusal) {
      return reply(List.of(), refusal.outcome());
    }
    List<String> unknown = new ArrayList<>(request.fkLinkNames());
    unknown.removeAll(found.stream().map(Map.Entry::getKey).toList());
    if (unknown.isEmpty() && !found.isEmpty()) {
      return reply(found, Outcome.SUCCESS);
    }
    String cause =
        unknown.isEmpty()
            ? "fk_link_names is empty"
            : context.robot().name() + " has no links named " + unknown;
    return reply(found, new Outcome(MoveItErrorCodes.INVALID_LINK_NAME, cause));
  }

  private static GetPositionFK.Response reply(
      List<Map.Entry<String, PoseStamped>> poses, Outcome outcome) {
    if (!outcome.isSuccess()) {
      LOG.warn("{}: {}", NAME, outcome.message());
    }
    return new GetPositionFK.Response(
        poses.stream().map(Map.Entry::getValue).toList(),
        poses.stream().map(Map.Entry::getKey).toList(),
        outcome.errorCode());
  }
}
