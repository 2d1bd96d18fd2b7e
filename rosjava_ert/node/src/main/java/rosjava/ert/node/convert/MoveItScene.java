package rosjava.ert.node.convert;

import java.util.Map;
import java.util.Optional;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.object_recognition_msgs.ObjectType;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/**
 * A planner's scene, and what MoveIt's clients keep beside it. Immutable.
 *
 * @param fixedFrames the pose of each in the planning frame
 * @param colours by object id
 * @param types by object id
 */
public record MoveItScene(
    Scene scene,
    String name,
    Map<String, Transform> fixedFrames,
    Map<String, ColorRGBA> colours,
    Map<String, ObjectType> types) {

  public MoveItScene {
    fixedFrames = Map.copyOf(fixedFrames);
    colours = Map.copyOf(colours);
    types = Map.copyOf(types);
  }

  public static MoveItScene empty(RobotModel robot) {
    return new MoveItScene(Scene.empty(robot), "", Map.of(), Map.of(), Map.of());
  }

  /**
   * The scene that a file describes. There, an object without a frame is in the planning frame.
   *
   * @throws Refusal if any part of it is malformed or not supported
   */
  public static MoveItScene fromFile(RobotModel robot, PlanningScene message) {
    var blank =
        new MoveItScene(Scene.empty(robot), "", Map.of("", Transform.IDENTITY), Map.of(), Map.of());
    SceneEdit edit = SceneEdit.apply(blank, message);
    if (!edit.absent().isEmpty()) {
      throw new Refusal("the scene moves or removes objects that it never adds: " + edit.absent());
    }
    return edit.result();
  }

  public MoveItScene withScene(Scene newScene) {
    return new MoveItScene(newScene, name, fixedFrames, colours, types);
  }

  /** Where a link, a held object, a world object or a fixed frame is in the planning frame. */
  Transform frame(String frameId) {
    String id = frameId.startsWith("/") ? frameId.substring(1) : frameId;
    if (scene.robot().linkIndex(id) >= 0) {
      return scene.state().pose(id);
    }
    return scene
        .attachedObject(id)
        .map(held -> scene.state().pose(held.link()).compose(held.object().pose()))
        .or(() -> scene.worldObject(id).map(SceneObject::pose))
        .or(() -> Optional.ofNullable(fixedFrames.get(id)))
        .orElseThrow(
            () ->
                new Refusal(
                    MoveItErrorCodes.FRAME_TRANSFORM_FAILURE,
                    "frame '%s' is no link, object or fixed frame, and tf frames are not supported; give the pose in %s"
                        .formatted(frameId, scene.robot().planningFrame())));
  }
}
