package rosjava.ert.node.convert.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.object_recognition_msgs.ObjectType;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.planning.scene.Scene;

/**
 * What clients keep with objects that has no bearing on collisions, by object id. Immutable.
 *
 * @param detachPostures how the hand lets go of each held object
 */
public record Labels(
    Map<String, ColorRGBA> colours,
    Map<String, ObjectType> types,
    Map<String, JointTrajectory> detachPostures) {
  static final Labels NONE = new Labels(Map.of(), Map.of(), Map.of());

  public Labels {
    colours = Map.copyOf(colours);
    types = Map.copyOf(types);
    detachPostures = Map.copyOf(detachPostures);
  }

  /** The posture that was given when the object was attached; it is empty if none was. */
  public JointTrajectory detachPosture(String id) {
    return detachPostures.getOrDefault(id, JointTrajectory.DEFAULT);
  }

  /** The labels once a message has made one scene into another. Objects take theirs with them. */
  Labels after(PlanningScene message, Scene before, Scene after) {
    Set<String> present = SceneEdit.ids(after);
    Set<String> gone = SceneEdit.ids(before);
    gone.removeAll(present);
    Map<String, ColorRGBA> newColours = new HashMap<>(message.isDiff() ? colours : Map.of());
    newColours.keySet().removeAll(gone);
    message.objectColors().forEach(colour -> newColours.put(colour.id(), colour.color()));

    Map<String, JointTrajectory> postures = new HashMap<>(detachPostures);
    List<CollisionObject> objects = new ArrayList<>(message.world().collisionObjects());
    for (AttachedCollisionObject held : message.robotState().attachedCollisionObjects()) {
      objects.add(held.object());
      if (held.object().operation() == CollisionObject.ADD
          || !held.detachPosture().jointNames().isEmpty()) {
        postures.put(held.object().id(), held.detachPosture());
      }
    }
    postures.keySet().removeIf(id -> after.attachedObject(id).isEmpty());

    Map<String, ObjectType> newTypes = new HashMap<>(types);
    objects.stream()
        .filter(object -> !object.type().equals(ObjectType.DEFAULT))
        .forEach(object -> newTypes.put(object.id(), object.type()));
    newTypes.keySet().retainAll(present);
    return new Labels(newColours, newTypes, postures);
  }

  CollisionObject putOn(CollisionObject object) {
    return object.withType(types.getOrDefault(object.id(), ObjectType.DEFAULT));
  }

  AttachedCollisionObject putOn(AttachedCollisionObject held) {
    return held.withObject(putOn(held.object()))
        .withDetachPosture(detachPosture(held.object().id()));
  }
}
