package rosjava.ert.node.monitor;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.BaseMotion;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.occupancy.OccupancyMap;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * The node's scene. An update takes effect whole or not at all, and readers get an immutable
 * snapshot with the latest joint states and tf laid over it. Updates take turns, but readers never
 * wait for one: a large map takes a while, and what watches a motion must not.
 */
public final class SceneMonitor {
  private static final Logger LOG = LoggerFactory.getLogger(SceneMonitor.class);

  /**
   * Those who follow the scene from elsewhere.
   *
   * @param exist whether there are any, so that no message is built for nobody
   * @param send must not block
   */
  public record Followers(BooleanSupplier exist, Consumer<PlanningScene> send) {}

  /** What readers see, replaced as one. */
  private record Stored(MoveItScene scene, long atNanos, long revision, Optional<String> lack) {}

  private final JointStateMonitor joints;
  private final TransformMonitor transforms = new TransformMonitor();
  private final SceneAnnouncer announcer;
  private final MissingUpdates missing = new MissingUpdates();
  private final EarlyAttachments early = new EarlyAttachments();
  private final BaseTracker base;
  private volatile Stored stored;

  public SceneMonitor(MoveItScene initial, JointStateMonitor joints, Followers followers) {
    this.joints = joints;
    stored = new Stored(initial, System.nanoTime(), 0, Optional.empty());
    base = new BaseTracker(initial, transforms::latest);
    announcer = new SceneAnnouncer(initial, followers);
  }

  /** Where tf's messages go. */
  public TransformMonitor transforms() {
    return transforms;
  }

  /** The scene as it is known. */
  public MoveItScene snapshot() {
    return live(stored);
  }

  private MoveItScene live(Stored source) {
    MoveItScene placed = base.place(source.scene);
    Scene scene = placed.scene();
    return placed.withScene(scene.withState(joints.layOver(scene.state(), source.atNanos)));
  }

  /**
   * The scene to plan or move in.
   *
   * @throws Refusal while it lacks something that was sent on a topic, or a sensor's first cloud
   */
  public MoveItScene completeSnapshot() {
    Stored source = stored;
    if (source.lack.isPresent()) {
      throw new Refusal(MoveItErrorCodes.COLLISION_CHECKING_UNAVAILABLE, source.lack.get());
    }
    MoveItScene scene = live(source);
    Optional<String> lost = new BaseMotion(scene).lostFrame();
    if (lost.isPresent()) {
      throw new Refusal(
          MoveItErrorCodes.COLLISION_CHECKING_UNAVAILABLE,
          "tf no longer joins '%s', in which objects stand, to the robot".formatted(lost.get()));
    }
    return scene;
  }

  /**
   * Changes with each update, each refusal on a topic, and as the base moves against the world, but
   * not with joint states.
   */
  public long revision() {
    Stored source = stored;
    return source.revision + base.moves(source.scene);
  }

  /**
   * Applies an update whose sender will learn the outcome.
   *
   * @return the ids that it moves or removes, but that were not there; the rest has been applied
   * @throws Refusal if it is malformed or not supported; nothing has then changed
   */
  public synchronized List<String> apply(PlanningScene message) {
    MoveItScene before = snapshot();
    SceneEdit edit = SceneEdit.apply(before, message);
    missing.accepted(message);
    missing.removedUnseen(edit.absent(), edit.result().scene());
    store(edit.result(), System.nanoTime());
    MoveItScene after = edit.result();
    Scene posed = after.scene().withState(joints.layOver(after.scene().state(), stored.atNanos));
    announcer.announce(before, after.withScene(posed), message.isDiff(), edit.absent());
    if (!edit.absent().isEmpty()) {
      LOG.warn("the world has no {} to move or remove", edit.absent());
    }
    early
        .takeReady(message, after.scene())
        .forEach(attach -> receive("attached_collision_object", attach));
    return edit.absent();
  }

  /** Applies an update from a topic. If it is refused, the scene is no longer complete. */
  public synchronized void receive(String topic, PlanningScene message) {
    try {
      apply(message);
    } catch (Refusal refusal) {
      if (early.keep(message, stored.scene.scene())) {
        LOG.warn("{}: {}; waiting a moment for it", topic, refusal.getMessage());
      } else {
        LOG.error("refused a message on {}: {}", topic, refusal.getMessage());
      }
      missing.refused(message, refusal.outcome().message(), stored.scene.scene());
      storeWhatIsMissing();
    }
  }

  /** Returns when no attach is waiting for its object any more, and says whether one was. */
  public boolean awaitEarlyAttachments() throws InterruptedException {
    return early.await();
  }

  /** What must see each of one publisher's objects first, to tell if its queue drops any. */
  public Consumer<CollisionObject> countMessagesOf(String publisher) {
    var dropped = new DroppedMessages(publisher);
    return object -> count(dropped, object);
  }

  private synchronized void count(DroppedMessages dropped, CollisionObject object) {
    int content =
        object.withHeader(Header.DEFAULT.withFrameId(object.header().frameId())).hashCode();
    dropped.accept(object.header().seq(), object.operation() + " " + object.id(), content);
    if (missing.dropped(dropped)) {
      storeWhatIsMissing();
      if (dropped.count() > 0) {
        LOG.warn("collision_object: {}", dropped.cause());
      }
    }
  }

  /** Notes that a message on a topic was lost, and so may have held anything. */
  public synchronized void lose(String topic, String cause) {
    if (missing.lost(topic, cause)) {
      storeWhatIsMissing();
      LOG.error("{}: {}; nothing is planned until a full scene is sent", topic, cause);
    }
  }

  /** Notes that the scene is incomplete until a sensor's first cloud is in the map. */
  public synchronized void expectCloud(String topic) {
    missing.cloudExpected(topic);
    storeWhatIsMissing();
  }

  /**
   * Stores a map that a sensor's cloud has made of an earlier one.
   *
   * @param frame the one that the sensed map is given in
   * @return the voxels as they are stored, or nothing if the scene no longer has the earlier ones
   */
  public synchronized Optional<Voxels> replaceMap(
      String topic, Voxels earlier, String frame, OccupancyMap sensed) {
    MoveItScene before = snapshot();
    if (!before.map().voxels().equals(earlier)) {
      return Optional.empty();
    }
    MoveItScene after = before.withMapIn(frame, sensed).showingMapSince(before);
    boolean mended = missing.cloudAccepted(topic);
    if (mended || !after.map().equals(before.map())) {
      store(after, System.nanoTime());
    }
    return Optional.of(stored.scene.map().voxels());
  }

  /** Notes that what a sensor saw is not in the map. */
  public synchronized void refuseCloud(String topic, String cause) {
    boolean news = missing.cloudRefused(topic, cause);
    storeWhatIsMissing();
    if (news) {
      LOG.error("refused a cloud on {}: {}", topic, cause);
    }
  }

  private void store(MoveItScene scene, long atNanos) {
    stored = new Stored(scene, atNanos, stored.revision + 1, missing.describe());
  }

  private void storeWhatIsMissing() {
    store(stored.scene, stored.atNanos);
  }

  /** Tells followers where the robot is and what it senses, if that is news to them. */
  public synchronized void announceMotion() {
    announcer.announceMotion(snapshot());
  }
}
