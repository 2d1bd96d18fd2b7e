package rosjava.ert.node.convert.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.scene.SceneObject;

/**
 * A scene's world while one message edits it. An operation costs the same however many objects
 * there are. One thread only.
 */
final class WorldEdit {
  private final MoveItScene before;
  private final Map<String, SceneObject> objects = new LinkedHashMap<>();
  private final Map<String, String> restingFrames = new HashMap<>();
  private final List<String> absent = new ArrayList<>();

  WorldEdit(MoveItScene before) {
    this.before = before;
    before.scene().world().forEach(this::put);
  }

  /** Moving or removing an object that is not there changes nothing. */
  WorldEdit edit(CollisionObject message) {
    ObjectEdits.requireUsableId(before.scene(), message);
    String id = message.id();
    String frameId = message.header().frameId();
    SceneObject old = objects.get(id);
    switch (message.operation()) {
      case CollisionObject.ADD, CollisionObject.APPEND -> {
        SceneObject added =
            Capacity.requireWithin(Capacity.METRES, Shapes.fromMessage(message, frame(frameId)));
        boolean joins = message.operation() == CollisionObject.APPEND;
        if (!joins || old == null || frameOf(id).equals(planningFrame())) {
          restingFrames.put(id, restingFrame(frameId));
        }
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
          Transform frame = frame(frameId.isEmpty() ? planningFrame() : frameId);
          restingFrames.put(id, restingFrame(frameId));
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
    return new BaseMotion(with(List.copyOf(objects.values()))).resting(restingFrames);
  }

  /**
   * Leaves each object that has come back unmoved in the frame that it had. A client that reads the
   * scene gets them all in the planning frame, and may send it back whole.
   */
  void keepFramesOf(MoveItScene earlier) {
    for (SceneObject old : earlier.scene().world()) {
      SceneObject sent = objects.get(old.id());
      if (sent != null
          && frameOf(old.id()).equals(planningFrame())
          && PoseMessages.isIdentity(sent.pose().inverse().compose(old.pose()))) {
        earlier.outer().of(old.id()).ifPresent(frame -> restingFrames.put(old.id(), frame));
      }
    }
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

  private Transform frame(String frameId) {
    return with(ownersOf(frameId)).frame(frameId);
  }

  /** What is placed on another object stays where that one does. */
  private String restingFrame(String frameId) {
    return ownersOf(frameId).stream()
        .findFirst()
        .map(owner -> frameOf(owner.id()))
        .orElseGet(() -> new BaseMotion(before).restingFrame(frameId));
  }

  private String frameOf(String id) {
    return restingFrames.getOrDefault(id, new BaseMotion(before).frameOf(id));
  }

  private String planningFrame() {
    return before.scene().robot().planningFrame();
  }

  /** The objects that could have the frame: itself, or one that it lies under. */
  private List<SceneObject> ownersOf(String frameId) {
    List<SceneObject> owners = new ArrayList<>();
    String name = TransformTree.plain(frameId);
    for (int end = name.length(); end > 0; end = name.lastIndexOf('/', end - 1)) {
      Optional.ofNullable(objects.get(name.substring(0, end))).ifPresent(owners::add);
    }
    return owners;
  }

  private MoveItScene with(List<SceneObject> world) {
    return before.withScene(before.scene().withWorld(world));
  }
}
