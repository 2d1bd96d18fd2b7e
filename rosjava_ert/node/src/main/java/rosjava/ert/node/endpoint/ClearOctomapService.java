package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.PlanningSceneWorld;
import rosjava.ert.messages.std_srvs.Empty;
import rosjava.ert.node.convert.scene.Octomaps;
import rosjava.ert.node.goal.MoveGroupContext;

/** The service {@code clear_octomap}. It answers when the map is gone, or if there was none. */
public record ClearOctomapService(MoveGroupContext context) {
  private static final PlanningScene CLEARING =
      PlanningScene.DEFAULT
          .withIsDiff(true)
          .withWorld(PlanningSceneWorld.DEFAULT.withOctomap(Octomaps.CLEARING));

  public void advertise() {
    context
        .node()
        .newServiceServer("clear_octomap", Empty.TYPE, this::answer, context.sceneQueue());
  }

  private Empty.Response answer(Empty.Request request) {
    context.scenes().apply(CLEARING);
    return new Empty.Response();
  }
}
