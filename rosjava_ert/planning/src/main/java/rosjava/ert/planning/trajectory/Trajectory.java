package rosjava.ert.planning.trajectory;

import java.util.HashSet;
import java.util.List;
import rosjava.ert.planning.model.JointSpace;

/**
 * A timed motion. Between two points it is what a FollowJointTrajectory controller makes of them: a
 * quintic if both carry accelerations, a cubic if both carry velocities, otherwise a line.
 */
public record Trajectory(List<String> jointNames, List<Waypoint> points) {
  /** Requires points, rising times, and one finite value a joint in each array that is present. */
  public Trajectory {
    jointNames = List.copyOf(jointNames);
    points = List.copyOf(points);
    if (points.isEmpty()) {
      throw new IllegalArgumentException("the trajectory has no points");
    }
    if (new HashSet<>(jointNames).size() != jointNames.size()) {
      throw new IllegalArgumentException("the trajectory names a joint twice: " + jointNames);
    }
    long previous = -1;
    for (int i = 0; i < points.size(); i++) {
      Waypoint point = points.get(i);
      if (point.nanos() <= previous) {
        throw new IllegalArgumentException(
            "point " + i + " is at " + point.nanos() / 1e9 + " s; times must rise from 0 or later");
      }
      previous = point.nanos();
      requireValues(jointNames, i, "positions", point.positions);
      if (point.velocities.length > 0 || point.accelerations.length > 0) {
        requireValues(jointNames, i, "velocities", point.velocities);
      }
      if (point.accelerations.length > 0) {
        requireValues(jointNames, i, "accelerations", point.accelerations);
      }
    }
  }

  private static void requireValues(List<String> joints, int point, String kind, double[] values) {
    if (values.length != joints.size()) {
      throw new IllegalArgumentException(
          "point "
              + point
              + " has "
              + values.length
              + " "
              + kind
              + " for "
              + joints.size()
              + " joints");
    }
    for (int j = 0; j < values.length; j++) {
      if (!Double.isFinite(values[j])) {
        throw new IllegalArgumentException(
            "point " + point + " has " + values[j] + " in its " + kind + ", for " + joints.get(j));
      }
    }
  }

  public Waypoint first() {
    return points.get(0);
  }

  public Waypoint last() {
    return points.get(points.size() - 1);
  }

  /** The time of the last point, in seconds. */
  public double duration() {
    return last().nanos() / 1e9;
  }

  /** The same curve in {@code factor} times the time. */
  public Trajectory slowedBy(double factor) {
    return new Trajectory(jointNames, points.stream().map(each -> each.slowedBy(factor)).toList());
  }

  /** The Euclidean length of the line through the points, in joint space. */
  public double length() {
    double length = 0;
    for (int i = 1; i < points.size(); i++) {
      length += JointSpace.euclidean(points.get(i - 1).positions, points.get(i).positions);
    }
    return length;
  }
}
