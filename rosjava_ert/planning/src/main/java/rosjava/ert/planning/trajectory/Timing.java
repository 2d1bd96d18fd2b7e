package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

/**
 * Turns a path into a trajectory: blends its corners, finds the quickest speed along it, and takes
 * samples of that motion as the control points of a uniform cubic B-spline.
 *
 * <p>The spline is why the limits hold between points too. Its velocities and accelerations are
 * averages of the samples' first and second differences, which the time step is chosen to bound.
 * Its acceleration is continuous, so a controller's quintic through its knots is that same spline.
 *
 * <p>Under jerk limits the samples first pass through a moving average, which spreads each change
 * of acceleration over its width. The time step then bounds the third differences too.
 */
public final class Timing {
  /**
   * In seconds, at full acceleration. The spline strays by acceleration x step² / 6: under 1 mrad.
   */
  private static final double STEP = 0.045;

  private static final long LEAST_STEP_NANOS = 10_000_000;
  private static final int LEAST_STEPS = 4;

  /** A slow motion takes longer steps instead of more than this many. */
  private static final int MOST_STEPS = 500;

  /** The same for {@link #timeClosely}, since longer steps round corners off. */
  private static final int MOST_CLOSE_STEPS = 20_000;

  /** In radians. Points that are closer count as one. */
  private static final double SAME = 1e-9;

  /** In radians. How far {@link #timeClosely} rounds a corner off. */
  private static final double CLOSE = 3e-4;

  /** In radians. How far the moving average may leave the path. */
  private static final double AVERAGE_STRAY = 1e-3;

  private Timing() {}

  /**
   * Times a path. The result is not yet proven.
   *
   * @param caution in (0, 1]; less keeps the motion closer to the path, and makes it slower
   */
  public static Trajectory time(
      JointPath path, MotionValidator checker, RateLimits limits, double caution) {
    return time(checker.space(), path.points(), checker::isFree, limits, caution, MOST_STEPS);
  }

  /** The same for unwrapped states whose line must be kept to, whatever room there is beside it. */
  public static Trajectory timeClosely(
      JointSpace space, List<double[]> states, RateLimits limits, double caution) {
    return time(space, states, Timing::isClose, limits, caution, MOST_CLOSE_STEPS);
  }

  /** A parabola passes its corner at half the distance of its chord's middle. */
  private static boolean isClose(double[] from, double[] corner, double[] to) {
    double[] middle = new double[from.length];
    Arrays.setAll(middle, j -> (from[j] + to[j]) / 2);
    return JointSpace.euclidean(middle, corner) / 2 <= CLOSE;
  }

  private static Trajectory time(
      JointSpace space,
      List<double[]> states,
      Blender.Test checker,
      RateLimits limits,
      double caution,
      int mostSteps) {
    List<String> joints = space.group().jointNames();
    List<double[]> points = distinct(states);
    if (points.size() == 1) {
      double[] rest = new double[joints.size()];
      return new Trajectory(joints, List.of(new Waypoint(0, points.get(0), rest, rest)));
    }
    SpeedProfile profile = new SpeedProfile(Blender.blend(points, checker, caution), limits);
    double wanted =
        Math.min(mostSteps, profile.duration() * Math.sqrt(limits.accelerationScale) / STEP);
    int steps = Math.max(LEAST_STEPS, (int) Math.ceil(wanted / Math.sqrt(caution)));
    double[][] samples = profile.sample(steps);
    samples[0] = points.get(0);
    samples[steps] = points.get(points.size() - 1);
    if (limits.boundJerk()) {
      double reversal = 2 * limits.rampSeconds() * steps / profile.duration();
      samples = averaged(samples, (int) Math.min(Math.ceil(reversal), widest(samples, caution)));
    }
    return new Trajectory(joints, knots(samples, stepNanos(samples, limits)));
  }

  /** An average of n samples leaves the path by (n² - 1) / 24 times their sideways bend. */
  private static double widest(double[][] samples, double caution) {
    double sharpest = 0;
    for (int i = 1; i < samples.length - 1; i++) {
      double bend = 0;
      double along = 0;
      double chord = 1e-30;
      for (int j = 0; j < samples[i].length; j++) {
        double first = samples[i + 1][j] - samples[i - 1][j];
        double second = samples[i + 1][j] - 2 * samples[i][j] + samples[i - 1][j];
        bend += second * second;
        along += first * second;
        chord += first * first;
      }
      sharpest = Math.max(sharpest, bend - along * along / chord);
    }
    return Math.min(
        samples.length, Math.sqrt(1 + 24 * AVERAGE_STRAY * caution / Math.sqrt(sharpest)));
  }

  /** It is longer by one less than the width, and has the same ends. */
  private static double[][] averaged(double[][] samples, int width) {
    double[][] means = new double[samples.length + width - 1][];
    for (int i = 0; i < means.length; i++) {
      double[] here = at(samples, i);
      means[i] = here.clone();
      for (int back = 1; back < width; back++) {
        for (int j = 0; j < here.length; j++) {
          means[i][j] += (at(samples, i - back)[j] - here[j]) / width;
        }
      }
    }
    return means;
  }

  private static List<double[]> distinct(List<double[]> points) {
    List<double[]> kept = new ArrayList<>(List.of(points.get(0)));
    for (double[] point : points) {
      if (JointSpace.euclidean(kept.get(kept.size() - 1), point) > SAME) {
        kept.add(point);
      }
    }
    return kept;
  }

  /** The shortest step, in whole microseconds, at which the differences keep the limits. */
  private static long stepNanos(double[][] samples, RateLimits limits) {
    double step = 0;
    for (int j = 0; j < limits.velocities.length; j++) {
      double first = 0;
      double second = 0;
      double third = 0;
      double previous = 0;
      double previousChange = 0;
      for (int i = 0; i <= samples.length; i++) {
        double difference = at(samples, i + 1)[j] - at(samples, i)[j];
        double change = difference - previous;
        first = Math.abs(difference) > first ? Math.abs(difference) : first;
        second = Math.abs(change) > second ? Math.abs(change) : second;
        third =
            Math.abs(change - previousChange) > third ? Math.abs(change - previousChange) : third;
        previous = difference;
        previousChange = change;
      }
      step = Math.max(step, first / limits.velocities[j]);
      step = Math.max(step, Math.sqrt(second / limits.accelerations[j]));
      step = Math.max(step, Math.cbrt(third / limits.jerks[j]));
    }
    return Math.max(LEAST_STEP_NANOS, 1000 * (long) Math.ceil(step * 1e6));
  }

  /** Repeating the first and last samples puts both ends exactly on them, at rest. */
  static List<Waypoint> knots(double[][] samples, long stepNanos) {
    double rate = 1e9 / stepNanos;
    double[] positions = new double[samples[0].length];
    double[] velocities = new double[positions.length];
    double[] accelerations = new double[positions.length];
    List<Waypoint> knots = new ArrayList<>(samples.length + 2);
    for (int i = -1; i <= samples.length; i++) {
      double[] before = at(samples, i - 1);
      double[] here = at(samples, i);
      double[] after = at(samples, i + 1);
      for (int j = 0; j < positions.length; j++) {
        double second = (after[j] - here[j]) - (here[j] - before[j]);
        positions[j] = here[j] + second / 6;
        velocities[j] = (after[j] - before[j]) * rate / 2;
        accelerations[j] = second * rate * rate;
      }
      knots.add(new Waypoint((i + 1) * stepNanos, positions, velocities, accelerations));
    }
    return knots;
  }

  private static double[] at(double[][] samples, int index) {
    return samples[Math.max(0, Math.min(samples.length - 1, index))];
  }
}
