package rosjava.ert.api;

import java.util.List;
import java.util.Locale;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * A timed motion from rest to rest, as points numbered from 0. Immutable; arrays are copies, in the
 * order of {@link #jointNames}.
 *
 * <p>What is proven clear and within the limits is the quintic that matches the positions,
 * velocities and accelerations of each two points in turn, as a ROS trajectory controller follows
 * it. The straight line between them is not.
 */
public final class Motion implements Result {
  private final Trajectory trajectory;

  Motion(Trajectory trajectory) {
    this.trajectory = trajectory;
  }

  public List<String> jointNames() {
    return trajectory.jointNames();
  }

  /** The number of points. */
  public int size() {
    return trajectory.points().size();
  }

  /** The time of a point, in seconds from the first. */
  public double time(int point) {
    return trajectory.points().get(point).nanos() / 1e9;
  }

  public double[] positions(int point) {
    return trajectory.points().get(point).positions();
  }

  public double[] velocities(int point) {
    return trajectory.points().get(point).velocities();
  }

  public double[] accelerations(int point) {
    return trajectory.points().get(point).accelerations();
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%d points over %.2f s", size(), trajectory.duration());
  }
}
