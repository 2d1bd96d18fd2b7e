package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.GetPlanningScene;
import rosjava.ert.node.convert.scene.SceneMessages;
import rosjava.ert.node.goal.MoveGroupContext;

/** The service {@code get_planning_scene}. It answers after the updates that came before it. */
public record GetSceneService(MoveGroupContext context) {

  public void advertise() {
    context
        .node()
        .newServiceServer(
            "get_planning_scene", GetPlanningScene.TYPE, this::answer, context.sceneQueue());
  }

  private GetPlanningScene.Response answer(GetPlanningScene.Request request) {
    return new GetPlanningScene.Response(
        SceneMessages.select(context.scenes().snapshot(), request.components().components()));
  }
}
