package rosjava.ert.node.convert.scene;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.occupancy.OccupancyMap;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/**
 * A planner's scene, and what MoveIt's clients keep beside it. Immutable.
 *
 * @param fixedFrames the pose of each in the planning frame
 * @param outer the frames above the root link in which objects stay
 * @param map as it was sent or sensed. The scene's world has it as the object {@link
 *     SceneEdit#OCTOMAP}, less the voxels of the other objects; those count again when their object
 *     is removed.
 */
public record MoveItScene(
    Scene scene,
    String name,
    TransformTree tf,
    Map<String, Transform> fixedFrames,
    Labels labels,
    OccupancyMap map,
    OuterFrames outer) {

  public MoveItScene {
    fixedFrames = Map.copyOf(fixedFrames);
  }

  public static MoveItScene empty(RobotModel robot) {
    return blank(robot, Map.of());
  }

  private static MoveItScene blank(RobotModel robot, Map<String, Transform> fixedFrames) {
    var blank =
        new MoveItScene(
            Scene.empty(robot),
            "",
            TransformTree.EMPTY,
            fixedFrames,
            Labels.NONE,
            OccupancyMap.EMPTY,
            OuterFrames.NONE);
    return new BaseMotion(blank).resting(Map.of());
  }

  /**
   * The scene that a file describes. There, an object without a frame is in the planning frame.
   *
   * @throws Refusal if any part of it is malformed or not supported
   */
  public static MoveItScene fromFile(RobotModel robot, PlanningScene message) {
    SceneEdit edit = SceneEdit.apply(blank(robot, Map.of("", Transform.IDENTITY)), message);
    if (!edit.absent().isEmpty()) {
      throw new Refusal("the scene moves or removes objects that it never adds: " + edit.absent());
    }
    return edit.result();
  }

  public MoveItScene withScene(Scene newScene) {
    return new MoveItScene(newScene, name, tf, fixedFrames, labels, map, outer);
  }

  /** The voxels of what is held are dropped for good: it will leave their place. */
  public MoveItScene withMap(OccupancyMap newMap) {
    return withMap(newMap, scene.attached());
  }

  /** Drops only the voxels of these held objects. The world's view of the map stays as it is. */
  public MoveItScene withMap(OccupancyMap newMap, List<AttachedObject> held) {
    OccupancyMap kept = newMap.without(held.stream().map(h -> h.inWorld(scene.state())).toList());
    return new MoveItScene(scene, name, tf, fixedFrames, labels, kept, outer);
  }

  /**
   * Brings the world's view of the map up to date after an edit. A view that has not changed stays
   * the same object, so that all that was derived from it is kept.
   */
  public MoveItScene showingMapSince(MoveItScene before) {
    Optional<SceneObject> old = before.scene.worldObject(SceneEdit.OCTOMAP);
    if (map.isEmpty() && old.isEmpty()) {
      return this;
    }
    Scene bare = scene.withoutObject(SceneEdit.OCTOMAP);
    Optional<SceneObject> view = old;
    if (!map.equals(before.map)
        || !bare.world().equals(before.scene.withoutObject(SceneEdit.OCTOMAP).world())) {
      view = map.without(bare.world()).asObject(SceneEdit.OCTOMAP);
      view = view.equals(old) ? old : view;
      view.ifPresent(CollisionModel::prepare);
    }
    return withScene(view.map(bare::withObject).orElse(bare));
  }

  MoveItScene withLabels(Labels newLabels) {
    return new MoveItScene(scene, name, tf, fixedFrames, newLabels, map, outer);
  }

  MoveItScene withOuter(OuterFrames newOuter) {
    return new MoveItScene(scene, name, tf, fixedFrames, labels, map, newOuter);
  }

  /** The scene as this tf places it. */
  public MoveItScene withTf(TransformTree newTf) {
    return new BaseMotion(new MoveItScene(scene, name, newTf, fixedFrames, labels, map, outer))
        .followingTf();
  }

  /** The map with its pose in a frame. */
  public OccupancyMap mapIn(String frameId) {
    return map.movedBy(frame(frameId).inverse());
  }

  /** The scene with a map whose pose is given in a frame, and that stays in that frame. */
  public MoveItScene withMapIn(String frameId, OccupancyMap newMap) {
    var base =
        new BaseMotion(
            withMap(
                newMap.isEmpty()
                    ? OccupancyMap.EMPTY
                    : newMap.movedBy(frameOrPlanningFrame(frameId))));
    return base.resting(
        Map.of(SceneEdit.OCTOMAP, base.restingFrame(newMap.isEmpty() ? "" : frameId)));
  }

  /**
   * Where a frame is in the root link's, which is the one that the planner works in. In MoveIt's
   * order, it may be a link, a held object, a world object, {@code object/subframe}, a tf frame or
   * a fixed frame. What is on the robot is where this scene's state puts it; tf frames are where tf
   * last put them.
   *
   * @throws Refusal if there is no such frame, or the name is empty
   */
  public Transform frame(String frameId) {
    String planningFrame = scene.robot().planningFrame();
    return findFrame(frameId)
        .orElseThrow(
            () ->
                new Refusal(
                    MoveItErrorCodes.FRAME_TRANSFORM_FAILURE,
                    "frame '%s' is no link, object, subframe or fixed frame, and tf does not join it to %s"
                        .formatted(frameId, planningFrame)));
  }

  Optional<Transform> findFrame(String frameId) {
    String id = TransformTree.plain(frameId);
    return scene
        .frame(id)
        .or(() -> new BaseMotion(this).find(id))
        .or(() -> Optional.ofNullable(fixedFrames.get(id)).map(rootFromPlanning()::compose));
  }

  /** As {@link #frame}, for the fields in which an empty name means the planning frame. */
  public Transform frameOrPlanningFrame(String frameId) {
    return frameId.isEmpty() ? rootFromPlanning() : frame(frameId);
  }

  /**
   * As {@link #frameOrPlanningFrame} of the {@code live} scene, but in the root link of this one,
   * which a request may have put elsewhere.
   */
  public Transform frameOfLive(MoveItScene live, String frameId) {
    Transform pose = live.frameOrPlanningFrame(frameId);
    Transform liveBase = live.scene.state().base();
    return liveBase.equals(scene.state().base())
        ? pose
        : rootFromPlanning().compose(liveBase).compose(pose);
  }

  private Transform rootFromPlanning() {
    Transform base = scene.state().base();
    return base.equals(Transform.IDENTITY) ? base : base.inverse();
  }

  /** The poses in the planning frame of the fixed frames, and of those of tf that are not links. */
  Map<String, Transform> namedFrames() {
    Map<String, Transform> frames = new TreeMap<>(fixedFrames);
    var base = new BaseMotion(this);
    for (String frame : tf.names()) {
      if (scene.robot().linkIndex(frame) < 0) {
        base.find(frame).ifPresent(pose -> frames.put(frame, scene.state().base().compose(pose)));
      }
    }
    frames.put(scene.robot().planningFrame(), Transform.IDENTITY);
    return frames;
  }
}
