package rosjava.ert.node.markers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.messages.visualization_msgs.MarkerArray;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.search.TreeRecord;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;

/**
 * The topics {@code ~scene_markers}, {@code ~path_markers} and {@code ~tree_markers}. A request
 * only leaves its {@link PlanView} here. Another thread draws the latest, if there is a subscriber,
 * so a burst of requests is drawn once. Any thread may use it.
 */
public final class Markers {
  private static final Duration REDRAW_PAUSE = Duration.ofMillis(40);

  private final Node node;
  private final SceneMonitor scenes;
  private final String frame;
  private final Publisher<MarkerArray> trees;
  private volatile Optional<PlanView> latest = Optional.empty();

  /** Counts the episodes. */
  private final AtomicLong shown = new AtomicLong();

  public Markers(Node node, SceneMonitor scenes) {
    this.node = node;
    this.scenes = scenes;
    frame = scenes.snapshot().scene().robot().rootLink();
    List<Runnable> redraws = new ArrayList<>();
    offer("~scene_markers", scenes::revision, () -> SceneMarkers.of(scenes.snapshot()), redraws);
    offer(
        "~path_markers",
        () -> 2 * shown.get() + (hasArrived() ? 1 : 0),
        () -> draw(path -> path.all(hasArrived())),
        redraws);
    trees = offer("~tree_markers", shown::get, () -> draw(PathMarkers::trees), redraws);
    Future<?> task = node.repeat(REDRAW_PAUSE, () -> redraws.forEach(Runnable::run));
    node.onShutdown(() -> task.cancel(false));
  }

  /** Where the next request's searches are to note their trees; null while nobody looks. */
  public @Nullable TreeRecord newGrowth() {
    return trees.hasSubscribers() ? new TreeRecord() : null;
  }

  /** Puts a request in the place of the one before. Returns at once. */
  public void show(PlanView view) {
    latest = Optional.of(view);
    shown.incrementAndGet();
  }

  public Optional<PlanView> latest() {
    return latest;
  }

  private boolean hasArrived() {
    return latest.filter(view -> view.endsAt(scenes.snapshot().scene().state())).isPresent();
  }

  private List<Marker> draw(Function<PathMarkers, List<Marker>> part) {
    return latest.map(view -> new PathMarkers(view, true)).map(part).orElse(List.of());
  }

  /** Latches a drawing, and adds the step that sends it again when its version has changed. */
  private Publisher<MarkerArray> offer(
      String name, LongSupplier version, Supplier<List<Marker>> drawing, List<Runnable> redraws) {
    Publisher<MarkerArray> topic =
        node.newLatchedPublisher(name, MarkerArray.TYPE, () -> replacingAll(drawing.get()));
    var drawn = new AtomicLong(version.getAsLong());
    redraws.add(
        () -> {
          long now = topic.hasSubscribers() ? version.getAsLong() : drawn.get();
          if (drawn.getAndSet(now) != now) {
            topic.publishCurrent();
          }
        });
    return topic;
  }

  /**
   * Each message stands alone, so a subscriber that comes late or drops one is left with nothing
   * stale. Locked to their frames, markers follow a base that drives and a hand that holds them.
   */
  private MarkerArray replacingAll(List<Marker> markers) {
    List<Marker> numbered = new ArrayList<>();
    numbered.add(
        Marker.DEFAULT.withHeader(PoseMessages.header(frame)).withAction(Marker.DELETEALL));
    markers.forEach(marker -> numbered.add(marker.withId(numbered.size()).withFrameLocked(true)));
    return new MarkerArray(numbered);
  }
}
