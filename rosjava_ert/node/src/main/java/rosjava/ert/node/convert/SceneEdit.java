package rosjava.ert.node.convert;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rosjava.ert.messages.geometry_msgs.TransformStamped;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.LinkPadding;
import rosjava.ert.messages.moveit_msgs.LinkScale;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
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
    requireSupported(message);
    MoveItScene settled = withSettings(before, message);
    MoveItScene current =
        Refusal.within(
            "robot_state",
            MoveItErrorCodes.INVALID_ROBOT_STATE,
            () -> RobotStates.apply(settled, message.robotState(), true));
    if (!message.isDiff()) {
      current = current.withScene(current.scene().withWorld(List.of()));
    }
    List<String> absent = new ArrayList<>();
    for (CollisionObject object : message.world().collisionObjects()) {
      MoveItScene edited = current;
      if (needsExisting(object) && edited.scene().worldObject(object.id()).isEmpty()) {
        absent.add(object.id());
      }
      current =
          edited.withScene(
              Refusal.within(
                  "object '" + object.id() + "'", () -> ObjectEdits.editWorld(edited, object)));
    }
    return new SceneEdit(
        current.withLabels(before.labels().after(message, before.scene(), current.scene())),
        List.copyOf(absent));
  }

  private static boolean needsExisting(CollisionObject object) {
    return object.operation() == CollisionObject.MOVE
        || (object.operation() == CollisionObject.REMOVE && !object.id().isEmpty());
  }

  private static void requireSupported(PlanningScene message) {
    if (message.world().octomap().octomap().data().size() > 0) {
      throw new Refusal("octomaps are not supported; send the obstacles as collision objects");
    }
    for (LinkPadding link : message.linkPadding()) {
      if (link.padding() != 0) {
        throw new Refusal(
            "link_padding of "
                + link.linkName()
                + " is "
                + link.padding()
                + " m; only 0 is supported, so enlarge the obstacles instead");
      }
    }
    for (LinkScale link : message.linkScale()) {
      if (link.scale() != 1) {
        throw new Refusal(
            "link_scale of " + link.linkName() + " is " + link.scale() + "; only 1 is supported");
      }
    }
  }

  /** The name, the fixed frames and the matrix. A full scene without a matrix gets the SRDF's. */
  private static MoveItScene withSettings(MoveItScene before, PlanningScene message) {
    Scene scene = before.scene();
    var fallback = message.isDiff() ? scene.allowedCollisions() : scene.robot().allowedCollisions();
    Map<String, Transform> frames = new HashMap<>(before.fixedFrames());
    for (TransformStamped frame : message.fixedFrameTransforms()) {
      addFrame(frames, frame, scene.robot().planningFrame());
    }
    return new MoveItScene(
        scene.withAllowedCollisions(
            Matrices.fromMessage(message.allowedCollisionMatrix(), fallback)),
        message.isDiff() && message.name().isEmpty() ? before.name() : message.name(),
        before.tf(),
        frames,
        before.labels());
  }

  /**
   * MoveIt turns tf's names round: the header names the new frame, the child the planning frame.
   */
  private static void addFrame(
      Map<String, Transform> frames, TransformStamped frame, String planningFrame) {
    String name = frame.header().frameId().replaceFirst("^/", "");
    String target = frame.childFrameId().replaceFirst("^/", "");
    Transform pose =
        Refusal.within("fixed frame '" + name + "'", () -> Poses.fromMessage(frame.transform()));
    if ((name.isEmpty() || name.equals(target)) && Poses.isIdentity(pose)) {
      return;
    }
    if (!target.equals(planningFrame) || name.isEmpty() || name.equals(target)) {
      throw new Refusal(
          MoveItErrorCodes.FRAME_TRANSFORM_FAILURE,
          "fixed frame '%s' has the child_frame_id '%s'; it needs a name of its own and the child_frame_id %s"
              .formatted(name, target, planningFrame));
    }
    frames.put(name, pose);
  }

  /** A new set of the ids of all world objects and held objects. */
  static Set<String> ids(Scene scene) {
    Set<String> ids = new LinkedHashSet<>();
    scene.world().forEach(object -> ids.add(object.id()));
    scene.attached().forEach(held -> ids.add(held.object().id()));
    return ids;
  }
}
