package rosjava.ert.node.convert.scene;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rosjava.ert.messages.geometry_msgs.TransformStamped;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.scene.Scene;

/**
 * What a {@code PlanningScene} message makes of a scene.
 *
 * @param absent ids that the message moves or removes, but that were not in the world
 */
public record SceneEdit(MoveItScene result, List<String> absent) {
  /** The octomap's name among the world's objects. */
  public static final String OCTOMAP = "<octomap>";

  /**
   * Applies a diff or a full scene, part by part in MoveIt's order.
   *
   * @throws Refusal if any part is malformed or not supported
   */
  public static SceneEdit apply(MoveItScene before, PlanningScene message) {
    // Operations on objects are not to reach the map.
    Scene bare = Paddings.apply(before.scene().withoutObject(OCTOMAP), message);
    MoveItScene settled = withSettings(before.withScene(bare), message);
    MoveItScene current =
        Refusal.within(
            "robot_state",
            MoveItErrorCodes.INVALID_ROBOT_STATE,
            () -> RobotStates.edit(settled, message.robotState(), true));
    // Moving the base may have brought the map back.
    current = current.withScene(current.scene().withoutObject(OCTOMAP));
    if (!message.isDiff()) {
      current = current.withScene(current.scene().withWorld(List.of()));
    }
    List<CollisionObject> objects = message.world().collisionObjects();
    Capacity.require(objects.size(), 2 * Capacity.OBJECTS, "operations on objects");
    WorldEdit world = new WorldEdit(current);
    for (CollisionObject object : objects) {
      Refusal.within("object '" + object.id() + "'", () -> world.edit(object));
    }
    if (!message.isDiff()) {
      world.keepFramesOf(before);
    }
    MoveItScene edited = world.result();
    Set<String> present = ids(edited.scene());
    present.add(OCTOMAP);
    MoveItScene placed =
        new BaseMotion(edited.withOuter(edited.outer().keeping(present))).resting(Map.of());
    Capacity.requireRoomFor(edited.scene());
    MoveItScene mapped =
        Refusal.within("octomap", () -> withMap(placed, message).showingMapSince(before));
    Labels labels = before.labels().after(message, before.scene(), mapped.scene());
    return new SceneEdit(mapped.withLabels(labels), world.absent());
  }

  private static MoveItScene withMap(MoveItScene scene, PlanningScene message) {
    OctomapWithPose map = message.world().octomap();
    return message.isDiff() && !Octomaps.isGiven(map)
        ? scene
        : scene.withMapIn(Octomaps.frameOf(map), Octomaps.fromMessage(map));
  }

  /** The name, the fixed frames and the matrix. A full scene without a matrix gets the SRDF's. */
  private static MoveItScene withSettings(MoveItScene before, PlanningScene message) {
    Scene scene = before.scene();
    var fallback = message.isDiff() ? scene.allowedCollisions() : scene.robot().allowedCollisions();
    Map<String, Transform> frames = new HashMap<>(before.fixedFrames());
    for (TransformStamped frame : message.fixedFrameTransforms()) {
      addFrame(frames, frame, scene);
    }
    Capacity.require(frames.size(), Capacity.FRAMES, "fixed frames");
    return new MoveItScene(
        scene.withAllowedCollisions(
            Matrices.fromMessage(message.allowedCollisionMatrix(), fallback)),
        message.isDiff() && message.name().isEmpty() ? before.name() : message.name(),
        before.tf(),
        frames,
        before.labels(),
        before.map(),
        before.outer());
  }

  /**
   * MoveIt turns tf's names round: the header names the new frame, the child the planning frame.
   */
  private static void addFrame(Map<String, Transform> frames, TransformStamped frame, Scene scene) {
    String planningFrame = scene.robot().planningFrame();
    String name = TransformTree.plain(frame.header().frameId());
    String target = TransformTree.plain(frame.childFrameId());
    Transform pose =
        Refusal.within(
            "fixed frame '" + name + "'", () -> PoseMessages.fromMessage(frame.transform()));
    if ((name.isEmpty() || name.equals(target)) && PoseMessages.isIdentity(pose)) {
      return;
    }
    boolean inRoot = target.equals(scene.robot().rootLink());
    if (!(inRoot || target.equals(planningFrame)) || name.isEmpty() || name.equals(target)) {
      throw new Refusal(
          MoveItErrorCodes.FRAME_TRANSFORM_FAILURE,
          "fixed frame '%s' has the child_frame_id '%s'; it needs a name of its own and the child_frame_id %s"
              .formatted(name, target, planningFrame));
    }
    frames.put(name, inRoot ? scene.state().base().compose(pose) : pose);
  }

  /** A new set of the ids of all world objects and held objects, the map aside. */
  public static Set<String> ids(Scene scene) {
    Set<String> ids = new LinkedHashSet<>();
    scene.world().forEach(object -> ids.add(object.id()));
    scene.attached().forEach(held -> ids.add(held.object().id()));
    ids.remove(OCTOMAP);
    return ids;
  }
}
