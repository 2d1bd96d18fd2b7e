package rosjava.ert.api;

import java.util.List;
import java.util.Locale;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * A timed motion from the start state to rest, as points numbered from 0. Immutable; arrays are
 * copies, in the order of {@link #jointNames}.
 *
 * <p>What is proven clear and within the limits is the quintic that matches the positions,
 * velocities and accelerations of each two points in turn, as a ROS trajectory controller follows
 * it. The straight line between them is not.
 */
public final class Motion implements Result {
  private final Trajectory trajectory;

  private final PlanRequest request;
  private final PlanResult.Solved solved;

  Motion(PlanRequest request, PlanResult.Solved solved) {
    this.request = request;
    this.solved = solved;
    trajectory = solved.trajectory();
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

  /**
   * The least distance from the obstacles all along, beyond the padding and up to 0.25 m. Each call
   * measures it, in about a millisecond.
   */
  public double clearance() {
    return solved.clearanceIn(request);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%d points over %.2f s", size(), trajectory.duration());
  }
}
