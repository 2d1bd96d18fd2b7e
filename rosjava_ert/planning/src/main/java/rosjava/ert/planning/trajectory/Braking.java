package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;

/**
 * A quick stop that keeps to a motion's path and to the unscaled limits.
 *
 * <p>The path is sampled once a step, and the samples advance along it less and less. As in {@link
 * Timing}, they become the control points of a B-spline, so limits on their differences hold
 * between them too.
 */
public final class Braking {
  /** The spline strays from the path by acceleration x step² / 6: about 0.1 mrad. */
  private static final long STEP_NANOS = 20_000_000;

  private static final double STEP = STEP_NANOS / 1e9;
  private static final int BISECTIONS = 16;

  /**
   * A motion at a limit leaves no room to begin a smooth stop. This is within the proof's slack.
   */
  private static final double SMOOTH_SLACK = 1.015;

  /** In steps: the shortest and longest smooth stop, and the spacing of its possible beginnings. */
  private static final int SHORTEST_RAMP = 4;

  private static final int LONGEST_RAMP = 250;
  private static final int POSTPONEMENT = 3;

  private final Timeline motion;
  private final double[] accelerations;
  private final double[] jerks;
  private final List<double[]> samples = new ArrayList<>();

  /** The motion's time at the last sample. */
  private double time;

  private Braking(Timeline motion, Group group) {
    this.motion = motion;
    List<Joint> joints = group.joints();
    accelerations =
        IntStream.range(0, joints.size())
            .mapToDouble(j -> acceleration(joints.get(j).limits(), motion.trajectory(), j))
            .toArray();
    jerks = joints.stream().mapToDouble(joint -> joint.limits().jerk()).toArray();
  }

  /**
   * A trajectory whose time 0 is the motion's time {@code from}. It is not yet proven.
   *
   * @param lead for how many seconds at least it goes on like the motion, before it brakes
   * @param group the motion's joints, in its order
   */
  public static Trajectory stop(Timeline motion, double from, double lead, Group group) {
    return new Braking(motion, group).stop(from, lead);
  }

  /** Where no limit is given, a joint may brake as hard as the motion itself accelerates it. */
  private static double acceleration(Joint.Limits limits, Trajectory motion, int joint) {
    double most = Math.min(limits.acceleration(), limits.deceleration());
    for (Waypoint point : limits.accelerationGiven() ? List.<Waypoint>of() : motion.points()) {
      most = Math.max(most, Math.abs(point.accelerations[joint]));
    }
    return most;
  }

  private Trajectory stop(double from, double lead) {
    time = from - 2 * STEP;
    while (time < from + lead + STEP) {
      advance(STEP);
    }
    if (IntStream.range(0, jerks.length).anyMatch(j -> Double.isFinite(jerks[j]))) {
      brakeSmoothly();
    } else {
      brakeHard();
    }
    // The first two knots would start from rest. The third is at the second sample, in full flight.
    List<Waypoint> knots = Timing.knots(samples.toArray(double[][]::new), STEP_NANOS);
    return new Trajectory(
        motion.trajectory().jointNames(),
        knots.stream().skip(2).map(knot -> knot.at(knot.nanos() - 2 * STEP_NANOS)).toList());
  }

  private void advance(double seconds) {
    time += seconds;
    samples.add(time < 0 ? beforeStart(time) : motion.positionsAt(time));
  }

  /** A motion that took over from another begins in full flight. */
  private double[] beforeStart(double seconds) {
    Waypoint first = motion.trajectory().first();
    double[] positions = first.positions();
    if (Arrays.stream(first.velocities).anyMatch(v -> Math.abs(v) > TrajectoryProof.AT_REST)) {
      for (int j = 0; j < positions.length; j++) {
        positions[j] += seconds * (first.velocities[j] + seconds * first.accelerations[j] / 2);
      }
    }
    return positions;
  }

  private boolean hasArrived() {
    return time >= motion.trajectory().duration() + STEP;
  }

  /**
   * Each sample advances as little as the acceleration limits allow. To advance as far as the last
   * one did is always allowed, because the motion itself keeps them at a speed that is no lower.
   */
  private void brakeHard() {
    double enough = STEP;
    while (!hasArrived() && !canGoOnTo(time)) {
      double tooLittle = 0;
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = (tooLittle + enough) / 2;
        if (canGoOnTo(time + middle)) {
          enough = middle;
        } else {
          tooLittle = middle;
        }
      }
      advance(enough);
    }
  }

  private boolean canGoOnTo(double seconds) {
    double[] before = samples.get(samples.size() - 2);
    double[] here = samples.get(samples.size() - 1);
    double[] next = motion.positionsAt(seconds);
    for (int j = 0; j < next.length; j++) {
      if (Math.abs(next[j] - 2 * here[j] + before[j]) > accelerations[j] * STEP * STEP) {
        return false;
      }
    }
    return true;
  }

  /**
   * Under jerk limits, a greedy step can leave no way to go on. So the pace falls along an S-curve:
   * of those that keep the limits, the one that ends soonest on the path. If none does, the motion
   * runs to its own end.
   */
  private void brakeSmoothly() {
    int bestWait = (int) Math.ceil((motion.trajectory().duration() - time) / STEP) + 1;
    int bestRamp = 0;
    for (int wait = 0; wait < bestWait + bestRamp / 2; wait += POSTPONEMENT) {
      for (int ramp = SHORTEST_RAMP;
          ramp <= LONGEST_RAMP && wait + ramp / 2 < bestWait + bestRamp / 2;
          ramp += 1 + ramp / 8) {
        if (keepsLimits(time + wait * STEP, ramp)) {
          bestWait = wait;
          bestRamp = ramp;
        }
      }
    }
    for (int i = 0; i < bestWait; i++) {
      advance(STEP);
    }
    for (int i = 1; i < bestRamp; i++) {
      advance(STEP * pace(i, bestRamp));
    }
  }

  private boolean keepsLimits(double begin, int ramp) {
    double seconds = begin;
    double[] oldest = motion.positionsAt(begin - 2 * STEP);
    double[] before = motion.positionsAt(begin - STEP);
    double[] here = motion.positionsAt(begin);
    for (int i = 1; i <= ramp + 2; i++) {
      seconds += STEP * pace(i, ramp);
      double[] next = motion.positionsAt(seconds);
      for (int j = 0; j < next.length; j++) {
        double second = next[j] - 2 * here[j] + before[j];
        double third = second - (here[j] - 2 * before[j] + oldest[j]);
        if (Math.abs(second) > SMOOTH_SLACK * accelerations[j] * STEP * STEP
            || Math.abs(third) > SMOOTH_SLACK * jerks[j] * STEP * STEP * STEP) {
          return false;
        }
      }
      oldest = before;
      before = here;
      here = next;
    }
    return true;
  }

  /** The share of the motion's own speed that is left after some steps of a ramp. */
  private static double pace(int step, int ramp) {
    double s = Math.min(1, (double) step / ramp);
    return 1 - s * s * (3 - 2 * s);
  }
}
