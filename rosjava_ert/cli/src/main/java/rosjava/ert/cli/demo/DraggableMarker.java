package rosjava.ert.cli.demo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.visualization_msgs.InteractiveMarker;
import rosjava.ert.messages.visualization_msgs.InteractiveMarkerControl;
import rosjava.ert.messages.visualization_msgs.InteractiveMarkerFeedback;
import rosjava.ert.messages.visualization_msgs.InteractiveMarkerInit;
import rosjava.ert.messages.visualization_msgs.InteractiveMarkerPose;
import rosjava.ert.messages.visualization_msgs.InteractiveMarkerUpdate;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.messages.visualization_msgs.MenuEntry;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;

/** Serves one interactive marker to rviz, with arrows, rings and a menu. Any thread may use it. */
final class DraggableMarker {
  /** A client starts only once it has heard an update, and complains after 2 s without one. */
  private static final Duration KEEP_ALIVE_PAUSE = Duration.ofMillis(250);

  private static final float SIZE = 0.28f;

  /** A line of the menu. Its action must not block. */
  record Choice(String title, Runnable action) {}

  private final String server;
  private final List<Choice> menu;
  private final Consumer<Pose> onDrag;
  private final Publisher<InteractiveMarkerUpdate> updates;
  private final Publisher<InteractiveMarkerInit> everything;
  private InteractiveMarker marker;
  private long sequence;

  /**
   * Serves {@code ~name/update}. {@code onDrag} is given poses in the planning frame and must not
   * block.
   */
  DraggableMarker(
      Node node,
      String name,
      Pose pose,
      List<Marker> looks,
      List<Choice> menu,
      Consumer<Pose> onDrag) {
    this.menu = menu;
    this.onDrag = onDrag;
    server = node.name();
    marker =
        new InteractiveMarker(
            PoseMessages.header(Shelf.FRAME),
            pose,
            name,
            "",
            SIZE,
            IntStream.range(0, menu.size())
                .mapToObj(i -> new MenuEntry(i + 1L, 0, menu.get(i).title, "", MenuEntry.FEEDBACK))
                .toList(),
            controls(looks));
    updates = node.newPublisher("~" + name + "/update", InteractiveMarkerUpdate.TYPE);
    everything = node.newLatchedPublisher("~" + name + "/update_full", InteractiveMarkerInit.TYPE);
    everything.publish(new InteractiveMarkerInit(server, sequence, List.of(marker)));
    node.newSubscriber("~" + name + "/feedback", InteractiveMarkerFeedback.TYPE, this::receive);
    Future<?> beats = node.repeat(KEEP_ALIVE_PAUSE, this::keepAlive);
    node.onShutdown(() -> beats.cancel(false));
  }

  /** Moves the marker in every rviz. */
  synchronized void moveTo(Pose pose) {
    marker = marker.withPose(pose);
    sequence++;
    var moved = new InteractiveMarkerPose(marker.header(), pose, marker.name());
    updates.publish(update(InteractiveMarkerUpdate.UPDATE).withPoses(List.of(moved)));
    everything.publish(new InteractiveMarkerInit(server, sequence, List.of(marker)));
  }

  private synchronized void keepAlive() {
    updates.publish(update(InteractiveMarkerUpdate.KEEP_ALIVE));
  }

  private InteractiveMarkerUpdate update(int type) {
    return InteractiveMarkerUpdate.DEFAULT.withServerId(server).withSeqNum(sequence).withType(type);
  }

  /** The marker has no stamp, so it is locked to its frame, and rviz answers in that frame. */
  private void receive(InteractiveMarkerFeedback feedback) {
    long entry = feedback.menuEntryId();
    if (feedback.eventType() == InteractiveMarkerFeedback.POSE_UPDATE) {
      onDrag.accept(feedback.pose());
    } else if (feedback.eventType() == InteractiveMarkerFeedback.MENU_SELECT
        && entry >= 1
        && entry <= menu.size()) {
      menu.get((int) entry - 1).action.run();
    }
  }

  /** A control acts along its own x axis. Given no markers, rviz draws arrows or a ring for it. */
  private static List<InteractiveMarkerControl> controls(List<Marker> looks) {
    InteractiveMarkerControl plain =
        InteractiveMarkerControl.DEFAULT.withOrientation(
            PoseMessages.toPose(Transform.IDENTITY).orientation());
    List<InteractiveMarkerControl> controls = new ArrayList<>();
    controls.add(
        plain
            .withName("body")
            .withInteractionMode(InteractiveMarkerControl.MOVE_3D)
            .withAlwaysVisible(true)
            .withMarkers(looks));
    Transform turn = Transform.IDENTITY;
    for (String axis : List.of("x", "y", "z")) {
      var along = plain.withOrientation(PoseMessages.toPose(turn).orientation());
      controls.add(
          along.withName("move " + axis).withInteractionMode(InteractiveMarkerControl.MOVE_AXIS));
      controls.add(
          along.withName("turn " + axis).withInteractionMode(InteractiveMarkerControl.ROTATE_AXIS));
      turn = new Transform(turn.axisY(), turn.axisZ(), turn.axisX(), Vec3.ZERO);
    }
    return controls;
  }
}
