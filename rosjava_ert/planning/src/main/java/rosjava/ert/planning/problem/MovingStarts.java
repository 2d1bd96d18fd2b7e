package rosjava.ert.planning.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/** Checks and makes the lead-in of a request whose start is moving. */
final class MovingStarts {
  /** The share by which a measured velocity may be past its limit, as in the proof. */
  private static final double NOISE = 0.019;

  /** In seconds: the least time in which braking builds up and dies away. */
  private static final double LEAST_RAMP = 0.02;

  private MovingStarts() {}

  static void requireUsable(Trajectory motion, Group group) {
    if (!motion.jointNames().equals(group.jointNames())) {
      throw new IllegalArgumentException(
          "the lead-in moves %s, but group '%s' has %s"
              .formatted(motion.jointNames(), group.name(), group.jointNames()));
    }
    if (motion.first().nanos() != 0
        || motion.points().stream()
            .anyMatch(point -> point.accelerations().length < group.size())) {
      throw new IllegalArgumentException(
          "a lead-in must begin at time 0, and have velocities and accelerations at every point");
    }
  }

  static boolean isMoving(Trajectory motion) {
    return motion.points().size() > 1
        && (Arrays.stream(motion.first().velocities()).anyMatch(value -> Math.abs(value) > 1e-9)
            || Arrays.stream(motion.first().accelerations())
                .anyMatch(value -> Math.abs(value) > 1e-9));
  }

  /** The quickest stop along a straight line, from a state that is not accelerating. */
  static Trajectory braking(Group group, double[] positions, double[] velocities) {
    var limits = new RateLimits(group, 1, 1);
    double ramp = Math.max(LEAST_RAMP, limits.rampSeconds());
    double braking = 2 * ramp;
    for (int j = 0; j < group.size(); j++) {
      Joint joint = group.joints().get(j);
      if (!(Math.abs(velocities[j]) <= (1 + NOISE) * limits.of(1, j))) {
        throw new IllegalArgumentException(
            "start state: %s moves at %s %s/s, past its limit of %s"
                .formatted(joint.name(), velocities[j], joint.unit(), limits.of(1, j)));
      }
      braking = Math.max(braking, Math.abs(velocities[j]) / limits.of(2, j));
    }
    // The deceleration builds up over one piece, holds for some, and dies away over the last.
    long pieceNanos = (long) Math.ceil(ramp * 1e9);
    int held = (int) Math.ceil(braking / ramp);
    double seconds = pieceNanos / 1e9;
    double travel = 0;
    double speed = 1;
    double slowing = 0;
    List<Waypoint> points = new ArrayList<>();
    for (int i = 0; i <= held + 1; i++) {
      points.add(
          along(i * pieceNanos, positions, velocities, travel, i > held ? 0 : speed, slowing));
      double next = i < held ? 1 / (held * seconds) : 0;
      travel += seconds * (speed - seconds * (2 * slowing + next) / 6);
      speed -= seconds * (slowing + next) / 2;
      slowing = next;
    }
    return new Trajectory(group.jointNames(), points);
  }

  private static Waypoint along(
      long nanos, double[] from, double[] direction, double travel, double speed, double slowing) {
    double[] positions = new double[from.length];
    Arrays.setAll(positions, j -> from[j] + travel * direction[j]);
    return new Waypoint(
        nanos,
        positions,
        Arrays.stream(direction).map(value -> speed * value).toArray(),
        Arrays.stream(direction).map(value -> 0 - slowing * value).toArray());
  }
}
