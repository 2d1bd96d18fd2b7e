package rosjava.ert.planning.blend;

import java.util.List;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * A way from one motion into the next, with position, velocity and acceleration continuous.
 *
 * @param leaveNanos the time of the first motion at which the bridge begins
 * @param joinNanos the time of the second at which it ends
 */
public record Blend(long leaveNanos, Trajectory bridge, long joinNanos) {
  /** The end of the first motion, which the bridge cuts off. */
  public Trajectory cutFrom(Trajectory first) {
    return TrajectoryParts.between(first, leaveNanos, first.last().nanos());
  }

  /** The way through the stop, which the bridge replaces. */
  public Trajectory cutFrom(Trajectory first, Trajectory second) {
    return TrajectoryParts.chain(
        List.of(cutFrom(first), TrajectoryParts.between(second, 0, joinNanos)));
  }

  /** The first motion up to the end of the bridge. */
  public Trajectory leaving(Trajectory first) {
    return TrajectoryParts.chain(List.of(TrajectoryParts.between(first, 0, leaveNanos), bridge));
  }

  /** Both motions as one. */
  public Trajectory joining(Trajectory first, Trajectory second) {
    return TrajectoryParts.chain(
        List.of(leaving(first), TrajectoryParts.between(second, joinNanos, second.last().nanos())));
  }
}
