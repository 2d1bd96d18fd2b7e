package rosjava.ert.planning.optimise;

import rosjava.ert.planning.trajectory.RateLimits;

/**
 * Brings a spline with a moving start within the rate limits. A longer duration does that for a
 * motion from rest, but a moving joint then runs ahead of where the control points want it. So each
 * joint is steered back onto them, one control point after another, as a servo would do it.
 */
final class StartTracking {
  /** The share of its acceleration that a joint counts on for closing a gap. */
  private static final double CLOSING = 0.25;

  private StartTracking() {}

  /**
   * Sets the free control points. The last few may still break a limit, if a gap is left.
   *
   * @param wanted control points on the same knots
   * @param share how much of each limit to use
   */
  static void follow(double[] wanted, TimedSpline spline, RateLimits limits, double share) {
    double[] c = spline.controls;
    int joints = spline.joints;
    for (int at = spline.firstFree(); at < spline.endOfFree(); at++) {
      int control = at / joints;
      int j = at % joints;
      double seconds =
          spline.seconds() * (spline.knots.middleOf(control) - spline.knots.middleOf(control - 1));
      double gap = c[at - joints] - wanted[at - joints];
      double closed =
          Math.min(
              Math.abs(gap) / 2,
              seconds * Math.sqrt(2 * CLOSING * limits.of(2, j) * Math.abs(gap)));
      c[at] = wanted[at] + gap - Math.copySign(closed, gap);
      for (int derivative = 1; derivative < Knots.ORDER; derivative++) {
        // The latest control point of the derivative, which is linear in this one.
        double[] weights = spline.knots.rateWeights(derivative);
        int first = Knots.ORDER * (control - derivative);
        double rate = 0;
        for (int k = 0; k < derivative; k++) {
          rate += weights[first + k] * (c[at - (derivative - k) * joints] - c[at]);
        }
        double most = share * limits.of(derivative, j) * Math.pow(spline.seconds(), derivative);
        c[at] += (Math.max(-most, Math.min(most, rate)) - rate) / weights[first + derivative];
      }
    }
  }
}
