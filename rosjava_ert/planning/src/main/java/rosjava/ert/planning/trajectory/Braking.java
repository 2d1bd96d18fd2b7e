package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.List;

/**
 * The quickest stop that keeps to a motion's path and to the acceleration limits.
 *
 * <p>The path is sampled once a step, and each sample advances along it as little as the limits on
 * second differences allow. To advance as far as the last one did is always allowed, because the
 * motion itself keeps the limits at a speed that is no lower. As in {@link Timing}, the samples
 * become the control points of a B-spline, so the limits hold between them too.
 */
public final class Braking {
  /** The spline strays from the path by acceleration x step² / 6: about 0.1 mrad. */
  private static final long STEP_NANOS = 20_000_000;

  private static final double STEP = STEP_NANOS / 1e9;
  private static final int BISECTIONS = 20;

  private final Timeline motion;
  private final RateLimits limits;
  private final List<double[]> samples = new ArrayList<>();

  private Braking(Timeline motion, RateLimits limits) {
    this.motion = motion;
    this.limits = limits;
  }

  /**
   * A trajectory whose time 0 is the motion's time {@code from}. It is not yet proven.
   *
   * @param lead for how many seconds it goes on like the motion, before it brakes
   */
  public static Trajectory stop(Timeline motion, double from, double lead, RateLimits limits) {
    return new Braking(motion, limits).stop(from, lead);
  }

  private Trajectory stop(double from, double lead) {
    double time = from - STEP;
    samples.add(motion.positionsAt(time));
    for (double advance = STEP; advance > 0; ) {
      time += advance;
      samples.add(motion.positionsAt(time));
      advance = time < from + lead + STEP ? STEP : leastAdvance(time, advance);
    }
    // The first two knots would start from rest. The third is at the second sample, in full flight.
    List<Waypoint> knots = Timing.knots(samples.toArray(double[][]::new), STEP_NANOS);
    return new Trajectory(
        motion.trajectory().jointNames(),
        knots.stream().skip(2).map(knot -> knot.at(knot.nanos() - 2 * STEP_NANOS)).toList());
  }

  private double leastAdvance(double time, double previous) {
    if (time >= motion.trajectory().duration() + STEP || canGoOnTo(time)) {
      return 0;
    }
    double tooLittle = 0;
    double enough = previous;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (tooLittle + enough) / 2;
      if (canGoOnTo(time + middle)) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return enough;
  }

  private boolean canGoOnTo(double time) {
    double[] before = samples.get(samples.size() - 2);
    double[] here = samples.get(samples.size() - 1);
    double[] next = motion.positionsAt(time);
    for (int j = 0; j < next.length; j++) {
      if (Math.abs(next[j] - 2 * here[j] + before[j]) > limits.accelerations[j] * STEP * STEP) {
        return false;
      }
    }
    return true;
  }
}
