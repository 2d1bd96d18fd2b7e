package rosjava.ert.node.endpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.PlanningSceneWorld;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.messages.tf2_msgs.TFMessage;
import rosjava.ert.node.convert.scene.Octomaps;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.ros.LossWatch;
import rosjava.ert.ros.message.MessageType;

/**
 * The topics that change the scene: tf, and four whose messages stand for a {@code PlanningScene}.
 */
public record SceneTopics(MoveGroupContext context) {
  static final PlanningScene DIFF =
      PlanningScene.DEFAULT.withIsDiff(true).withRobotState(RobotState.DEFAULT.withIsDiff(true));

  public void subscribe() {
    subscribe("planning_scene", PlanningScene.TYPE, UnaryOperator.identity(), name -> any -> {});
    subscribe(
        "planning_scene_world",
        PlanningSceneWorld.TYPE,
        SceneTopics::replacingWorld,
        name -> any -> {});
    subscribe(
        "collision_object",
        CollisionObject.TYPE,
        object -> DIFF.withWorld(DIFF.world().withCollisionObjects(List.of(object))),
        context.scenes()::countMessagesOf);
    subscribe(
        "attached_collision_object",
        AttachedCollisionObject.TYPE,
        held -> DIFF.withRobotState(DIFF.robotState().withAttachedCollisionObjects(List.of(held))),
        name -> any -> {});
    for (String topic : List.of("/tf", "/tf_static")) {
      context.node().newSubscriber(topic, TFMessage.TYPE, context.scenes().transforms()::accept);
    }
  }

  /** Only a message that begins with a header has a number to count. */
  private <T> void subscribe(
      String topic,
      MessageType<T> type,
      Function<T, PlanningScene> asScene,
      Function<String, Consumer<T>> counter) {
    context
        .node()
        .newSubscriber(
            topic,
            type,
            message -> context.scenes().receive(topic, asScene.apply(message)),
            new LossWatch<>(cause -> context.scenes().lose(topic, cause), counter),
            context.sceneQueue());
  }

  /** In a diff, a REMOVE without an id empties the world, and an octomap with an id replaces it. */
  private static PlanningScene replacingWorld(PlanningSceneWorld world) {
    List<CollisionObject> objects = new ArrayList<>();
    objects.add(CollisionObject.DEFAULT.withOperation(CollisionObject.REMOVE));
    objects.addAll(world.collisionObjects());
    OctomapWithPose map = Octomaps.isGiven(world.octomap()) ? world.octomap() : Octomaps.CLEARING;
    return DIFF.withWorld(new PlanningSceneWorld(objects, map));
  }
}
