package rosjava.ert.node.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.planning.scene.Scene;

/**
 * Messages that attach a world object which is not there yet. A client sends the two on different
 * topics, so the attach can overtake the ADD. Any thread may use it.
 */
final class EarlyAttachments {
  private static final Duration PATIENCE = Duration.ofSeconds(2);
  private static final int MOST = 100;

  private record Waiting(PlanningScene message, String id, long untilNanos) {}

  private final List<Waiting> waiting = new ArrayList<>();

  /** Whether an entry attaches, by its id alone, an object that the scene lacks. */
  static boolean isEarly(AttachedCollisionObject held, Scene scene) {
    CollisionObject object = held.object();
    return object.operation() != CollisionObject.REMOVE
        && object.primitives().isEmpty()
        && object.meshes().isEmpty()
        && object.planes().isEmpty()
        && scene.frame(object.id()).isEmpty();
  }

  /** Keeps a refused message for a while, if it attaches by name what the scene lacks. */
  synchronized boolean keep(PlanningScene message, Scene scene) {
    take(old -> false);
    for (AttachedCollisionObject held : message.robotState().attachedCollisionObjects()) {
      String id = held.object().id();
      if (isEarly(held, scene) && message.isDiff() && waiting.size() < MOST) {
        return waiting.add(new Waiting(message, id, System.nanoTime() + PATIENCE.toNanos()));
      }
    }
    return false;
  }

  /** Drops those that an accepted message overrules, and takes those whose object has come. */
  synchronized List<PlanningScene> takeReady(PlanningScene accepted, Scene scene) {
    for (AttachedCollisionObject held : accepted.robotState().attachedCollisionObjects()) {
      take(early -> held.object().id().isEmpty() || held.object().id().equals(early.id));
    }
    return take(early -> scene.worldObject(early.id).isPresent());
  }

  /** Returns when none is waiting, and says whether any was. */
  synchronized boolean await() throws InterruptedException {
    long until = waiting.isEmpty() ? System.nanoTime() : waiting.get(waiting.size() - 1).untilNanos;
    boolean waited = false;
    while (!waiting.isEmpty() && until - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
      waited = true;
    }
    return waited;
  }

  private List<PlanningScene> take(Predicate<Waiting> wanted) {
    waiting.removeIf(early -> early.untilNanos - System.nanoTime() < 0);
    List<PlanningScene> taken = waiting.stream().filter(wanted).map(Waiting::message).toList();
    waiting.removeIf(wanted);
    notifyAll();
    return taken;
  }
}
