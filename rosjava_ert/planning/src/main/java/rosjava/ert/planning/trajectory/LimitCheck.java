package rosjava.ert.planning.trajectory;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;

/**
 * The part of the proof that bounds each joint's position, velocity, acceleration and jerk, at
 * every instant of the spline through some points. One thread only.
 */
record LimitCheck(Group group, Spline spline, List<Waypoint> points) {
  private static final List<String> PER_TIME = List.of("", "/s", "/s^2", "/s^3");

  /**
   * Judges the pieces from one up to another. A joint that starts past a position limit may come
   * back, but go no farther.
   *
   * @param slack the share by which a rate may pass its limit
   */
  Optional<String> findBreach(int from, int to, RateLimits limits, double slack) {
    for (int j = 0; j < group.size(); j++) {
      Joint joint = group.joints().get(j);
      double start = points.get(0).positions[j];
      for (int derivative = 0; derivative < PER_TIME.size(); derivative++) {
        double high =
            derivative == 0 ? Math.max(start, joint.limits().upper()) : limits.of(derivative, j);
        double low = derivative == 0 ? Math.min(start, joint.limits().lower()) : -high;
        double extra = derivative == 0 ? TrajectoryProof.POSITION_SLACK : slack * high;
        for (int piece = from; piece < to && Double.isFinite(high); piece++) {
          double value = spline.outlier(piece, j, derivative, low - extra, high + extra);
          if (!(value >= low - extra && value <= high + extra)) {
            return Optional.of(describe(joint, derivative, value, value < low ? low : high, piece));
          }
        }
      }
    }
    return Optional.empty();
  }

  private String describe(Joint joint, int derivative, double value, double limit, int piece) {
    String unit = joint.unit() + PER_TIME.get(derivative);
    return String.format(
        Locale.ROOT,
        "%s reaches %.5g %s after %.3f s, past its limit of %.5g %s",
        joint.name(),
        value,
        unit,
        points.get(piece).nanos() / 1e9,
        limit,
        unit);
  }
}
