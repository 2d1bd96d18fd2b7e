package rosjava.ert.planning.experience;

import java.util.List;
import rosjava.ert.planning.model.JointPath;

/**
 * The quickest motion that was found along an experience, as a cubic B-spline from rest to rest.
 * Like the path, it is a hint that must be proven in each scene.
 *
 * @param conditions a hash of the limits and the clearance that it is the quickest for
 * @param shortfall the most by which it missed that clearance, in metres, for lack of room
 * @param breaks the ends of its spans, as shares of the duration; the same from either end
 * @param controls two more points than there are breaks
 */
public record Polish(
    long conditions, double seconds, double shortfall, List<Double> breaks, JointPath controls) {
  /** With fewer spans, a spline from rest to rest has no control point of its own. */
  private static final int LEAST_SPANS = 4;

  public Polish {
    breaks = List.copyOf(breaks);
    boolean sound =
        seconds > 0
            && Double.isFinite(seconds + shortfall)
            && breaks.size() > LEAST_SPANS
            && controls.size() == breaks.size() + 2
            && breaks.get(0) == 0
            && breaks.get(breaks.size() - 1) == 1;
    for (int i = 1; i < breaks.size(); i++) {
      sound &= breaks.get(i) > breaks.get(i - 1);
    }
    if (!sound) {
      throw new IllegalArgumentException("the duration, breaks and control points make no spline");
    }
  }

  Polish reversed() {
    return new Polish(conditions, seconds, shortfall, breaks, controls.reversed());
  }
}
