package rosjava.ert.cli.demo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.Node;

/**
 * Plans to wherever the goal's marker is, and obeys its menu. Requests take turns, and of the goals
 * that come meanwhile only the last is planned for. A new goal while the arm moves redirects it.
 */
final class GoalMarkerControl {
  private static final Logger LOG = LoggerFactory.getLogger(GoalMarkerControl.class);
  private static final Duration STEERING_PERIOD = Duration.ofMillis(100);

  /** Slow enough for a person to get the obstacle into the way. */
  private static final double SHUTTLE_SPEED = 0.5;

  private final Node node;
  private final DemoClient client;
  private final MotionPlanRequest tuck;
  private final Executor turns;
  private final DraggableMarker marker;

  /**
   * The goal that waits for its turn. Each Execute begins a new one, so that a later drag cannot
   * change what is executed. The marker's thread replaces it.
   */
  private AtomicReference<Optional<MotionPlanRequest>> unplanned =
      new AtomicReference<>(Optional.empty());

  /** The latest goal that the moving arm has not been sent to. */
  private final AtomicReference<Optional<MotionPlanRequest>> newer =
      new AtomicReference<>(Optional.empty());

  private volatile boolean moving;

  /** Counts each Stop, which also drops the motions that wait for their turn. */
  private final AtomicInteger stops = new AtomicInteger();

  /** The request whose plan rviz shows. Used only within a turn. */
  private Optional<MotionPlanRequest> shown = Optional.empty();

  GoalMarkerControl(Node node, DemoClient client, Postures postures) {
    this.node = node;
    this.client = client;
    tuck = DemoClient.request(postures.tucked());
    turns = node.newOrderedExecutor("goal marker");
    List<DraggableMarker.Choice> menu = new ArrayList<>();
    menu.add(new DraggableMarker.Choice("Execute", () -> execute(false)));
    menu.add(new DraggableMarker.Choice("Back and forth", () -> execute(true)));
    menu.add(new DraggableMarker.Choice("Stop", stops::incrementAndGet));
    for (Shelf.Bay bay : Shelf.bays()) {
      Pose inside = PoseMessages.toPose(Transform.translation(bay.entry()));
      menu.add(new DraggableMarker.Choice("Goal: " + bay.name() + " bay", () -> aimAt(inside)));
    }
    RobotState tucked = postures.tucked();
    Pose hand = PoseMessages.toPose(tucked.pose(Postures.HAND));
    menu.add(new DraggableMarker.Choice("Goal: tucked", () -> aim(hand, tuck)));
    marker =
        new DraggableMarker(
            node, "goal", hand, GripperGhost.of(tucked, Postures.HAND), menu, this::aimAt);
  }

  private void aimAt(Pose pose) {
    aim(pose, DemoClient.request(pose));
  }

  /** Redirects a moving arm, and otherwise shows the plan. */
  private void aim(Pose hand, MotionPlanRequest request) {
    marker.moveTo(hand);
    if (moving) {
      newer.set(Optional.of(request));
    } else {
      AtomicReference<Optional<MotionPlanRequest>> slot = unplanned;
      slot.set(Optional.of(request));
      turns.execute(() -> slot.getAndSet(Optional.empty()).ifPresent(this::preview));
    }
  }

  private void preview(MotionPlanRequest request) {
    shown = Optional.of(request).filter(client::preview);
  }

  private void execute(boolean backAndForth) {
    unplanned = new AtomicReference<>(Optional.empty());
    int stopsBefore = stops.get();
    BooleanSupplier stopped = () -> stops.get() != stopsBefore || node.isShutdown();
    turns.execute(
        () -> {
          if (shown.isEmpty()) {
            LOG.warn("there is no plan to execute; move the marker to a free place");
            return;
          }
          double speed = backAndForth ? SHUTTLE_SPEED : 1;
          moving = true;
          boolean goOn = true;
          while (goOn) {
            goOn =
                move(shown.orElseThrow(), speed, stopped)
                    && backAndForth
                    && !shown.orElseThrow().equals(tuck)
                    && move(tuck, speed, stopped);
          }
          moving = false;
          newer.getAndSet(Optional.empty()).ifPresent(this::preview);
        });
  }

  /** Returns whether the arm arrived, there or wherever the marker was dragged to meanwhile. */
  private boolean move(MotionPlanRequest request, double speed, BooleanSupplier stopped) {
    if (stopped.getAsBoolean()) {
      return false;
    }
    var goal = client.start(request.withMaxVelocityScalingFactor(speed));
    while (!goal.outcome().isDone() && !stopped.getAsBoolean()) {
      LockSupport.parkNanos(STEERING_PERIOD.toNanos());
      // A goal that comes after a Stop is only planned for.
      Optional<MotionPlanRequest> next =
          stopped.getAsBoolean() ? Optional.empty() : newer.getAndSet(Optional.empty());
      if (next.isPresent()) {
        shown = next;
        goal = client.start(next.get().withMaxVelocityScalingFactor(speed));
      }
    }
    if (!goal.outcome().isDone()) {
      goal.cancel();
    }
    Optional<String> failure = DemoClient.failure(goal);
    failure.ifPresentOrElse(
        cause -> LOG.warn("the motion ended early: {}", cause), () -> LOG.info("at the goal"));
    return failure.isEmpty();
  }
}
