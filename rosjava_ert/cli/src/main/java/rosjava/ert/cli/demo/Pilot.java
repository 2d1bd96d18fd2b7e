package rosjava.ert.cli.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Poses;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.ros.Node;

/**
 * Plans to wherever the {@link GoalMarker} is, and obeys its menu. Requests take turns, and of the
 * poses that come meanwhile only the last is planned for.
 */
final class Pilot {
  private static final Logger LOG = LoggerFactory.getLogger(Pilot.class);

  private final DemoClient client;
  private final Postures postures;
  private final Executor turns;
  private final GoalMarker marker;

  /**
   * The pose that waits for its turn. Each choice from the menu begins a new one, so that a later
   * drag cannot change what was chosen. The marker's thread replaces it.
   */
  private AtomicReference<Optional<Pose>> unplanned = new AtomicReference<>(Optional.empty());

  /** Counts each Stop, which also drops the motions that wait for their turn. */
  private final AtomicInteger stops = new AtomicInteger();

  /** The plan that rviz shows, while the robot is at its start. Used only within a turn. */
  private Optional<RobotTrajectory> shown = Optional.empty();

  Pilot(Node node, DemoClient client, Postures postures) {
    this.client = client;
    this.postures = postures;
    turns = node.newOrderedExecutor("pilot");
    List<GoalMarker.Choice> menu = new ArrayList<>();
    menu.add(new GoalMarker.Choice("Execute", this::execute));
    menu.add(new GoalMarker.Choice("Stop", this::stop));
    for (Shelf.Bay bay : Shelf.bays()) {
      Pose inside = Poses.toPose(Transform.translation(bay.entry()));
      menu.add(new GoalMarker.Choice("Goal: " + bay.name() + " bay", () -> aim(inside)));
    }
    menu.add(new GoalMarker.Choice("Goal: tucked", this::aimAtTuck));
    marker = new GoalMarker(node, postures.tucked(), Postures.HAND, menu, this::aim);
  }

  private void aim(Pose pose) {
    marker.moveTo(pose);
    AtomicReference<Optional<Pose>> slot = unplanned;
    slot.set(Optional.of(pose));
    turns.execute(
        () -> slot.getAndSet(Optional.empty()).ifPresent(at -> shown = client.preview(at)));
  }

  private void aimAtTuck() {
    marker.moveTo(Poses.toPose(postures.tucked().pose(Postures.HAND)));
    unplanned = new AtomicReference<>(Optional.empty());
    turns.execute(() -> shown = client.preview(postures.tucked()));
  }

  private void execute() {
    unplanned = new AtomicReference<>(Optional.empty());
    int stopsBefore = stops.get();
    turns.execute(
        () -> {
          if (stops.get() != stopsBefore) {
            return;
          }
          Optional<RobotTrajectory> plan = shown;
          shown = Optional.empty();
          plan.ifPresentOrElse(
              motion -> report(client.execute(motion, () -> stops.get() != stopsBefore)),
              () -> LOG.warn("there is no plan to execute; move the marker to a free place"));
        });
  }

  private static void report(Optional<String> failure) {
    failure.ifPresentOrElse(
        cause -> LOG.warn("the motion ended early: {}", cause), () -> LOG.info("at the goal"));
  }

  private void stop() {
    stops.incrementAndGet();
  }
}
