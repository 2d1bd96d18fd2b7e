package rosjava.ert.node.convert.scene;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/** The operations on held objects. Each gives the scene that results. */
final class ObjectEdits {
  private ObjectEdits() {}

  /** A detached object returns to the world where it is, if {@code keepDetached} is set. */
  static Scene editAttached(
      MoveItScene before, AttachedCollisionObject message, boolean keepDetached) {
    Scene scene = before.scene();
    byte operation = message.object().operation();
    boolean anyLink = operation == CollisionObject.REMOVE && message.linkName().isEmpty();
    if (!anyLink && scene.robot().linkIndex(message.linkName()) < 0) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_LINK_NAME,
          scene.robot().name() + " has no link named '" + message.linkName() + "'");
    }
    return switch (operation) {
      case CollisionObject.ADD, CollisionObject.APPEND -> attach(before, message);
      case CollisionObject.REMOVE -> detach(scene, message, keepDetached);
      default ->
          throw new Refusal("operation " + operation + " is not ADD (0), REMOVE (1) or APPEND (2)");
    };
  }

  private static Scene attach(MoveItScene before, AttachedCollisionObject message) {
    Scene scene = before.scene();
    String id = message.object().id();
    requireUsableId(scene, message.object());
    Optional<AttachedObject> old = scene.attachedObject(id);
    Optional<SceneObject> held = old.map(object -> object.inWorld(scene.state()));
    Set<String> touchLinks = new HashSet<>(message.touchLinks());
    SceneObject object =
        Shapes.hasGeometry(message.object())
            ? Shapes.fromMessage(message.object(), frameOf(before, message.object()))
            : scene
                .worldObject(id)
                .or(() -> held)
                .orElseThrow(
                    () ->
                        new Refusal(
                            MoveItErrorCodes.INVALID_OBJECT_NAME,
                            "it has no geometry, and the world has no such object"));
    if (message.object().operation() == CollisionObject.APPEND && old.isPresent()) {
      object =
          Shapes.hasGeometry(message.object())
              ? Shapes.joined(held.orElseThrow(), object)
              : held.orElseThrow();
      touchLinks.addAll(old.get().touchLinks());
    }
    Transform linkFromObject =
        scene.state().pose(message.linkName()).inverse().compose(object.pose());
    List<AttachedObject> attached = new ArrayList<>(scene.attached());
    old.ifPresent(attached::remove);
    SceneObject onLink =
        Capacity.requireWithin(Capacity.HELD_METRES, object.withPose(linkFromObject));
    attached.add(new AttachedObject(message.linkName(), onLink, touchLinks));
    return scene.withoutObject(id).withAttached(attached);
  }

  private static Scene detach(Scene scene, AttachedCollisionObject message, boolean keepDetached) {
    String id = message.object().id();
    Scene result = scene;
    List<AttachedObject> kept = new ArrayList<>();
    for (AttachedObject held : scene.attached()) {
      boolean named = held.object().id().equals(id);
      boolean onLink = message.linkName().isEmpty() || message.linkName().equals(held.link());
      if (named && !onLink) {
        throw new Refusal(
            MoveItErrorCodes.INVALID_LINK_NAME,
            "it is attached to " + held.link() + ", not to " + message.linkName());
      }
      if (!(onLink && (named || id.isEmpty()))) {
        kept.add(held);
      } else if (keepDetached && scene.worldObject(held.object().id()).isEmpty()) {
        result = result.withObject(held.inWorld(scene.state()));
      }
    }
    return result.withAttached(kept);
  }

  /**
   * MoveIt refuses an empty frame only for new world objects; elsewhere it is the planning frame.
   */
  private static Transform frameOf(MoveItScene scene, CollisionObject message) {
    return scene.frameOrPlanningFrame(message.header().frameId());
  }

  /** An object named after a link would inherit that link's entries in the collision matrix. */
  static void requireUsableId(Scene scene, CollisionObject message) {
    boolean taken =
        message.id().equals(SceneEdit.OCTOMAP) || scene.robot().linkIndex(message.id()) >= 0;
    if (taken && message.operation() != CollisionObject.REMOVE) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_OBJECT_NAME,
          "that name belongs to a link or to the octomap; choose another");
    }
  }
}
