package rosjava.ert.cli.demo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import rosjava.ert.cli.replay.Replay;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.markers.Markers;
import rosjava.ert.node.markers.PlanView;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;
import rosjava.ert.simulation.SimulatedFetch;

/** The demo's last act: a box appears in the way of the swinging arm, which goes round it. */
record Detour(DemoClient client, SimulatedFetch robot, Markers markers, Replay replay) {
  private static final String TITLE = "A detour: a box appears in the way, in real time";
  private static final double SWING = 1.4;
  private static final Duration UNTIL_THE_BOX = Duration.ofMillis(500);
  private static final Duration HANDOVER = Duration.ofMillis(300);
  private static final Duration POLL = Duration.ofMillis(5);
  private static final CollisionObject BOX =
      Shelf.object(Shelf.OBSTACLE, new Point(0.62, 0.68, 0.786), SolidPrimitive.BOX, 0.1, 0.1, 0.1);

  /** Returns whether it went well. Around the handover, the robot's clock cannot run fast. */
  boolean show(Postures postures, Report report, double clockSpeed) {
    report.heading(TITLE);
    client.clear();
    return report.measure("right", "execute", () -> client.move(postures.pointing(-SWING)))
        && report.measure("left", "detour", () -> swing(postures, clockSpeed));
  }

  private Optional<String> swing(Postures postures, double clockSpeed) {
    Optional<PlanView> before = markers.latest();
    robot.setSpeed(1);
    var request = DemoClient.request(postures.pointing(SWING)).withMaxVelocityScalingFactor(0.5);
    var goal = client.start(request);
    await(() -> !markers.latest().equals(before) || goal.outcome().isDone());
    PlanView first = markers.latest().orElseThrow();
    LockSupport.parkNanos(UNTIL_THE_BOX.toNanos());
    client.add(List.of(BOX));
    await(() -> markers.latest().filter(Detour::isDetour).isPresent() || goal.outcome().isDone());
    markers
        .latest()
        .filter(Detour::isDetour)
        .ifPresent(next -> replay.add(TITLE, both(first, next)));
    LockSupport.parkNanos(HANDOVER.toNanos());
    robot.setSpeed(clockSpeed);
    return DemoClient.failure(goal);
  }

  private static boolean isDetour(PlanView view) {
    return view.replaced().isPresent() && !view.moves().isEmpty();
  }

  /** The first motion as far as the arm followed it, then the box and the second motion. */
  private static PlanView both(PlanView first, PlanView second) {
    Trajectory old = first.moves().get(0).trajectory();
    Trajectory detour = second.moves().get(0).trajectory();
    long parting = old.last().nanos() - second.replaced().orElseThrow().last().nanos();
    List<Waypoint> followed = new ArrayList<>(old.points());
    followed.removeIf(point -> point.nanos() >= parting);
    followed.add(detour.first().at(Math.max(0, parting)));
    var moves =
        List.of(
            new PlanView.Move(
                new Trajectory(old.jointNames(), followed),
                Optional.of(DemoClient.diff(List.of(BOX)))),
            new PlanView.Move(detour));
    return PlanView.of(first.start(), first.group(), moves, second.caption())
        .replacing(second.replaced());
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.parkNanos(POLL.toNanos());
    }
  }
}
