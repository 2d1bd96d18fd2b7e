package rosjava.ert.node.endpoint;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.ApplyPlanningScene;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.goal.MoveGroupContext;

/** The service {@code apply_planning_scene}. It answers when the change is in force. */
public record ApplySceneService(MoveGroupContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(ApplySceneService.class);
  private static final String NAME = "apply_planning_scene";

  public void advertise() {
    context
        .node()
        .newServiceServer(NAME, ApplyPlanningScene.TYPE, this::answer, context.sceneQueue());
  }

  private ApplyPlanningScene.Response answer(ApplyPlanningScene.Request request) {
    try {
      return new ApplyPlanningScene.Response(context.scenes().apply(request.scene()).isEmpty());
    } catch (Refusal refusal) {
      LOG.warn("{}: {}; the scene is unchanged", NAME, refusal.getMessage());
      return new ApplyPlanningScene.Response(false);
    }
  }
}
