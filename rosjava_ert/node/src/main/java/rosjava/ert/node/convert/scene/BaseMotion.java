package rosjava.ert.node.convert.scene;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.VirtualJoint;
import rosjava.ert.planning.occupancy.OccupancyMap;
import rosjava.ert.planning.scene.SceneObject;

/**
 * Relates a scene to the frames above its root link, and keeps objects in them as the base moves.
 */
public record BaseMotion(MoveItScene source) {
  /** The pose in the root link of a frame of tf, or of the virtual joint's parent. */
  Optional<Transform> find(String frame) {
    TransformTree tf = source.tf();
    Optional<Transform> byTf = tf.find(robot().rootLink(), frame);
    Optional<Transform> byVirtualJoint =
        robot()
            .virtualJoint()
            .flatMap(joint -> tf.find(joint.parentFrame(), frame))
            .map(source.scene().state().base().inverse()::compose);
    // A request may put a mobile base elsewhere than tf does.
    return mobileParent().isPresent() && !tf.ancestors(frame).containsKey(robot().rootLink())
        ? byVirtualJoint.or(() -> byTf)
        : byTf.or(() -> byVirtualJoint);
  }

  /**
   * The frame in which something that is given in this one stays: the nearest above both it and the
   * root link, or else the planning frame.
   */
  public String restingFrame(String frameId) {
    Set<String> above = new HashSet<>(source.tf().ancestors(robot().rootLink()).keySet());
    robot()
        .virtualJoint()
        .ifPresent(joint -> above.addAll(source.tf().ancestors(joint.parentFrame()).keySet()));
    return source.tf().ancestors(TransformTree.plain(frameId)).keySet().stream()
        .filter(above::contains)
        .findFirst()
        .filter(frame -> robot().linkIndex(frame) < 0)
        .orElse(robot().planningFrame());
  }

  /** The frame in which an object of the scene stays. */
  String frameOf(String id) {
    return source.outer().of(id).orElse(robot().planningFrame());
  }

  /** The scene with these objects, where they are now, staying in these frames from now on. */
  MoveItScene resting(Map<String, String> frames) {
    Map<String, String> ofObject = new HashMap<>(source.outer().ofObject());
    ofObject.putAll(frames);
    ofObject.values().removeIf(robot().planningFrame()::equals);
    Map<String, Transform> poses = new HashMap<>();
    Set<String> used = new HashSet<>(ofObject.values());
    mobileParent().ifPresent(used::add);
    for (String frame : used) {
      Optional.ofNullable(source.outer().poses().get(frame))
          .or(() -> find(frame))
          .ifPresent(pose -> poses.put(frame, pose));
    }
    return source.withOuter(new OuterFrames(ofObject, poses));
  }

  /** A frame in which objects stay, but that tf no longer joins to the robot. */
  public Optional<String> lostFrame() {
    return source.outer().poses().keySet().stream().filter(f -> find(f).isEmpty()).findAny();
  }

  /** The scene with the virtual joint where tf has it, if it is mobile and tf knows. */
  MoveItScene followingTf() {
    return mobileParent()
        .flatMap(parent -> source.tf().find(parent, robot().rootLink()))
        .map(this::withBase)
        .orElseGet(this::following);
  }

  /** The scene with the root link at this pose in the planning frame. */
  MoveItScene withBase(Transform base) {
    var scene = source.scene().withState(source.scene().state().withBase(base));
    return new BaseMotion(source.withScene(scene)).following();
  }

  /** Carries each object along with its frame. */
  private MoveItScene following() {
    Map<String, Transform> poses = new HashMap<>(source.outer().poses());
    Map<String, Transform> steps = new HashMap<>();
    poses.replaceAll(
        (frame, then) -> {
          Transform now = find(frame).orElse(then);
          if (!now.equals(then)) {
            steps.put(frame, now.compose(then.inverse()));
          }
          return now;
        });
    if (steps.isEmpty()) {
      return source;
    }
    List<SceneObject> world = source.scene().world().stream().map(o -> carried(o, steps)).toList();
    String mapFrame = frameOf(SceneEdit.OCTOMAP);
    Transform mapStep = steps.get(mapFrame);
    OccupancyMap map = source.map();
    MoveItScene moved =
        source
            .withScene(source.scene().withWorld(world))
            .withOuter(new OuterFrames(source.outer().ofObject(), poses))
            .withMap(mapStep == null || map.isEmpty() ? map : map.movedBy(mapStep), List.of());
    // Objects that move against the map stand for other voxels than before.
    boolean asOne = world.stream().allMatch(object -> frameOf(object.id()).equals(mapFrame));
    return asOne ? moved : moved.showingMapSince(source);
  }

  private SceneObject carried(SceneObject object, Map<String, Transform> steps) {
    Transform step = steps.get(frameOf(object.id()));
    return step == null ? object : object.withPose(step.compose(object.pose()));
  }

  private Optional<String> mobileParent() {
    return robot().virtualJoint().filter(VirtualJoint::mobile).map(VirtualJoint::parentFrame);
  }

  private RobotModel robot() {
    return source.scene().robot();
  }
}
