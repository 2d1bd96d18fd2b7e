package rosjava.ert.node.convert;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.scene.SceneObject;

/**
 * A scene's world while one message edits it. An operation costs the same however many objects
 * there are. One thread only.
 */
final class World {
  private final MoveItScene before;
  private final Map<String, SceneObject> objects = new LinkedHashMap<>();
  private final List<String> absent = new ArrayList<>();

  World(MoveItScene before) {
    this.before = before;
    before.scene().world().forEach(this::put);
  }

  /** Moving or removing an object that is not there changes nothing. */
  World edit(CollisionObject message) {
    ObjectEdits.requireUsableId(before.scene(), message);
    String id = message.id();
    String frameId = message.header().frameId();
    SceneObject old = objects.get(id);
    switch (message.operation()) {
      case CollisionObject.ADD, CollisionObject.APPEND -> {
        SceneObject added =
            Capacity.requireWithin(Capacity.METRES, Shapes.fromMessage(message, frame(frameId)));
        boolean joins = message.operation() == CollisionObject.APPEND;
        put(joins && old != null ? Shapes.joined(old, added) : added);
      }
      case CollisionObject.REMOVE -> {
        if (id.isEmpty()) {
          objects.clear();
        } else if (objects.remove(id) == null) {
          absent.add(id);
        }
      }
      case CollisionObject.MOVE -> {
        if (old == null) {
          absent.add(id);
        } else {
          Transform frame = frameId.isEmpty() ? Transform.IDENTITY : frame(frameId);
          put(Capacity.requireWithin(Capacity.METRES, Shapes.moved(old, message, frame)));
        }
      }
      default ->
          throw new Refusal(
              "operation "
                  + message.operation()
                  + " is not ADD (0), REMOVE (1), APPEND (2) or MOVE (3)");
    }
    return this;
  }

  MoveItScene result() {
    return with(List.copyOf(objects.values()));
  }

  /** The ids that were to be moved or removed, but were not there. */
  List<String> absent() {
    return List.copyOf(absent);
  }

  /** The newest comes last. */
  private void put(SceneObject object) {
    objects.remove(object.id());
    objects.put(object.id(), object);
  }

  /** Looks only among the objects that could have the frame: itself, or one that it lies under. */
  private Transform frame(String frameId) {
    List<SceneObject> owners = new ArrayList<>();
    String name = TransformTree.plain(frameId);
    for (int end = name.length(); end > 0; end = name.lastIndexOf('/', end - 1)) {
      SceneObject owner = objects.get(name.substring(0, end));
      if (owner != null) {
        owners.add(owner);
      }
    }
    return with(owners).frame(frameId);
  }

  private MoveItScene with(List<SceneObject> world) {
    return before.withScene(before.scene().withWorld(world));
  }
}
