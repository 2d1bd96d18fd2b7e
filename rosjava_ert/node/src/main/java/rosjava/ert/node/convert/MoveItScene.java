package rosjava.ert.node.convert;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.Scene;

/**
 * A planner's scene, and what MoveIt's clients keep beside it. Immutable.
 *
 * @param fixedFrames the pose of each in the planning frame
 */
public record MoveItScene(
    Scene scene, String name, TransformTree tf, Map<String, Transform> fixedFrames, Labels labels) {

  public MoveItScene {
    fixedFrames = Map.copyOf(fixedFrames);
  }

  public static MoveItScene empty(RobotModel robot) {
    return new MoveItScene(Scene.empty(robot), "", TransformTree.EMPTY, Map.of(), Labels.NONE);
  }

  /**
   * The scene that a file describes. There, an object without a frame is in the planning frame.
   *
   * @throws Refusal if any part of it is malformed or not supported
   */
  public static MoveItScene fromFile(RobotModel robot, PlanningScene message) {
    var blank =
        new MoveItScene(
            Scene.empty(robot),
            "",
            TransformTree.EMPTY,
            Map.of("", Transform.IDENTITY),
            Labels.NONE);
    SceneEdit edit = SceneEdit.apply(blank, message);
    if (!edit.absent().isEmpty()) {
      throw new Refusal("the scene moves or removes objects that it never adds: " + edit.absent());
    }
    return edit.result();
  }

  public MoveItScene withScene(Scene newScene) {
    return new MoveItScene(newScene, name, tf, fixedFrames, labels);
  }

  MoveItScene withLabels(Labels newLabels) {
    return new MoveItScene(scene, name, tf, fixedFrames, newLabels);
  }

  public MoveItScene withTf(TransformTree newTf) {
    return new MoveItScene(scene, name, newTf, fixedFrames, labels);
  }

  /**
   * Where a frame is in the planning frame. In MoveIt's order, it may be a link, a held object, a
   * world object, {@code object/subframe}, a tf frame or a fixed frame. What is on the robot is
   * where this scene's state puts it; tf frames are where tf last put them.
   *
   * @throws Refusal if there is no such frame, or the name is empty
   */
  public Transform frame(String frameId) {
    String id = TransformTree.plain(frameId);
    String planningFrame = scene.robot().planningFrame();
    return scene
        .frame(id)
        .or(() -> tf.find(planningFrame, id))
        .or(() -> Optional.ofNullable(fixedFrames.get(id)))
        .orElseThrow(
            () ->
                new Refusal(
                    MoveItErrorCodes.FRAME_TRANSFORM_FAILURE,
                    "frame '%s' is no link, object, subframe or fixed frame, and tf does not join it to %s"
                        .formatted(frameId, planningFrame)));
  }

  /** As {@link #frame}, for the fields in which an empty name means the planning frame. */
  public Transform frameOrPlanningFrame(String frameId) {
    return frameId.isEmpty() ? Transform.IDENTITY : frame(frameId);
  }

  /** The fixed frames, and those of tf that are not links, by name. */
  Map<String, Transform> namedFrames() {
    String planningFrame = scene.robot().planningFrame();
    Map<String, Transform> frames = new TreeMap<>(fixedFrames);
    for (String frame : tf.names()) {
      if (scene.robot().linkIndex(frame) < 0) {
        tf.find(planningFrame, frame).ifPresent(pose -> frames.put(frame, pose));
      }
    }
    frames.put(planningFrame, Transform.IDENTITY);
    return frames;
  }
}
