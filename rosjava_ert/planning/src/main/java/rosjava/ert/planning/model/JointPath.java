package rosjava.ert.planning.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A line through configurations, unwrapped: continuous joints may leave [-pi, pi], so that plain
 * interpolation between neighbours is the motion. Immutable; equal by content.
 */
public final class JointPath {
  private final double[][] points;

  private JointPath(double[][] points) {
    this.points = points;
  }

  /** Copies the points, adding whole turns so that each is reached from the last the short way. */
  public static JointPath unwrapped(JointSpace space, List<double[]> waypoints) {
    JointPath path = of(waypoints);
    double[][] points = path.points;
    if (points[0].length != space.size()) {
      throw new IllegalArgumentException(
          "point 0 has " + points[0].length + " values for " + space.size() + " joints");
    }
    for (int i = 1; i < points.length; i++) {
      for (int j = 0; j < space.size(); j++) {
        if (Math.abs(points[i][j] - points[i - 1][j]) > Math.PI && space.wraps(j)) {
          points[i][j] = points[i - 1][j] + space.difference(j, points[i - 1][j], points[i][j]);
        }
      }
    }
    return path;
  }

  /** Copies points that are unwrapped already. */
  public static JointPath of(List<double[]> waypoints) {
    if (waypoints.size() < 2) {
      throw new IllegalArgumentException("a path needs two points, not " + waypoints.size());
    }
    double[][] points = new double[waypoints.size()][];
    for (int i = 0; i < points.length; i++) {
      points[i] = waypoints.get(i).clone();
      if (points[i].length != points[0].length) {
        throw new IllegalArgumentException(
            "point " + i + " has " + points[i].length + " values, not " + points[0].length);
      }
      for (double position : points[i]) {
        if (!Double.isFinite(position)) {
          throw new IllegalArgumentException("point " + i + " holds " + position);
        }
      }
    }
    return new JointPath(points);
  }

  /** The same line from its other end. */
  public JointPath reversed() {
    double[][] backwards = points.clone();
    Collections.reverse(Arrays.asList(backwards));
    return new JointPath(backwards);
  }

  /** The number of points. */
  public int size() {
    return points.length;
  }

  public double get(int point, int joint) {
    return points[point][joint];
  }

  public double[] point(int index) {
    return points[index].clone();
  }

  /** A copy of every point. */
  public List<double[]> points() {
    List<double[]> copy = new ArrayList<>(points.length);
    for (double[] point : points) {
      copy.add(point.clone());
    }
    return copy;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof JointPath path && Arrays.deepEquals(points, path.points);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(points);
  }
}
