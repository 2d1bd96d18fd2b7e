package rosjava.ert.node.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.node.convert.scene.SceneMessages;
import rosjava.ert.node.monitor.SceneMonitor.Followers;

/** Tells those who follow the scene how it changes. Not safe for several threads at once. */
final class SceneAnnouncer {
  private final Followers followers;
  private final OwedRemovals owed = new OwedRemovals();
  private MoveItScene announced;

  SceneAnnouncer(MoveItScene initial, Followers followers) {
    this.followers = followers;
    announced = initial;
    followers.send().accept(SceneMessages.select(initial, SceneMessages.EVERYTHING));
  }

  /** Tells where the robot is and what it senses, if that is news. */
  void announceMotion(MoveItScene now) {
    if (!now.scene().state().equals(announced.scene().state())
        || !now.map().equals(announced.map())
        || !now.outer().equals(announced.outer())) {
      announce(now, now, true, List.of());
    }
  }

  /**
   * Tells of an update.
   *
   * @param absent the ids that it tried to move or remove, but that were not there
   */
  void announce(MoveItScene before, MoveItScene after, boolean isDiff, List<String> absent) {
    if (!followers.exist().getAsBoolean()) {
      owed.keepOnly(Set.of());
      return;
    }
    MoveItScene known = before.withMap(announced.map(), List.of());
    List<CollisionObject> carried = SceneMessages.carried(announced, before);
    announced = after;
    if (isDiff && fitsInDiff(before, after)) {
      owed.askedFor(absent);
      sendDiff(known, after, carried);
    } else {
      owed.listedAgain(SceneEdit.ids(before.scene()));
      owed.keepOnly(SceneEdit.ids(after.scene()));
      followers.send().accept(SceneMessages.select(after, SceneMessages.EVERYTHING));
    }
  }

  private static boolean fitsInDiff(MoveItScene before, MoveItScene after) {
    return after.name().equals(before.name())
        && after.scene().padding().equals(before.scene().padding())
        && after.scene().allowedCollisions().equals(before.scene().allowedCollisions());
  }

  private void sendDiff(MoveItScene before, MoveItScene after, List<CollisionObject> carried) {
    PlanningScene edits = SceneMessages.diff(before, after);
    List<CollisionObject> objects = new ArrayList<>(carried);
    objects.removeIf(move -> after.scene().worldObject(move.id()).isEmpty());
    objects.addAll(edits.world().collisionObjects());
    PlanningScene diff = edits.withWorld(edits.world().withCollisionObjects(objects));
    owed.listedAgain(addedAgain(diff, before));
    List<String> removals = owed.settle(SceneEdit.ids(after.scene()));
    followers.send().accept(SceneMessages.withRemovals(diff, removals, after.scene()));
    // moveit_python takes even a REMOVE entry for a held object, until the next message.
    if (diff.robotState().attachedCollisionObjects().size() > after.scene().attached().size()) {
      followers.send().accept(SceneMessages.diff(after, after));
    }
  }

  private static List<String> addedAgain(PlanningScene diff, MoveItScene before) {
    return diff.world().collisionObjects().stream()
        .filter(object -> object.operation() == CollisionObject.ADD)
        .map(CollisionObject::id)
        .filter(SceneEdit.ids(before.scene())::contains)
        .toList();
  }
}
