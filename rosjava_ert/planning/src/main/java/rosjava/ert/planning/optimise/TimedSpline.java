package rosjava.ert.planning.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * A motion as a cubic B-spline and its duration. The first three control points follow from the
 * start's position, velocity and acceleration, and the last three are the goal, at rest; the others
 * are <i>free</i>. Not changed once the optimiser has handed it out.
 */
public final class TimedSpline {
  /** So many control points at each end are not free. */
  static final int FIXED = 3;

  /** In seconds between a trajectory's points, for those who draw or follow straight lines. */
  private static final double POINT_SPACING = 0.05;

  private static final int MOST_POINTS = 500;

  /** A controller takes a continuous joint the short way, so points must be under pi apart. */
  private static final double LONGEST_STEP = 1;

  final Knots knots;
  final int joints;

  /** Each control point's positions in turn. */
  final double[] controls;

  final double[] startVelocities;
  final double[] startAccelerations;
  private final Waypoint start;
  private double seconds;

  /** Its free control points have yet to be set, and after them its duration. */
  TimedSpline(Knots knots, Waypoint start, double[] goal) {
    this.knots = knots;
    this.start = start;
    joints = goal.length;
    startVelocities = start.velocities();
    startAccelerations = start.accelerations();
    controls = new double[knots.controls() * joints];
    System.arraycopy(start.positions(), 0, controls, 0, joints);
    for (int i = 1; i <= FIXED; i++) {
      System.arraycopy(goal, 0, controls, controls.length - i * joints, joints);
    }
  }

  TimedSpline copy() {
    var copy = new TimedSpline(knots, start, goal());
    System.arraycopy(controls, 0, copy.controls, 0, controls.length);
    copy.seconds = seconds;
    return copy;
  }

  public double seconds() {
    return seconds;
  }

  /** The times at which its cubics meet, as shares of the duration, from 0 to 1. */
  public double[] breaks() {
    return knots.breaks();
  }

  /** All control points, of which there are two more than {@link #breaks}. */
  public JointPath controlPoints() {
    List<double[]> points = new ArrayList<>();
    for (int at = 0; at < controls.length; at += joints) {
      points.add(Arrays.copyOfRange(controls, at, at + joints));
    }
    return JointPath.of(points);
  }

  double[] goal() {
    return Arrays.copyOfRange(controls, controls.length - joints, controls.length);
  }

  boolean startsMoving() {
    for (int j = 0; j < joints; j++) {
      if (startVelocities[j] != 0 || startAccelerations[j] != 0) {
        return true;
      }
    }
    return false;
  }

  int firstFree() {
    return FIXED * joints;
  }

  int endOfFree() {
    return controls.length - FIXED * joints;
  }

  /** Moves the second and third control points too, so that the start's rates stay as they are. */
  void setSeconds(double value) {
    seconds = value;
    double ramp = knots.start(1) * value;
    double second = knots.start(2) * value;
    for (int j = 0; j < joints; j++) {
      controls[joints + j] = controls[j] + startVelocities[j] * ramp / 3;
      controls[2 * joints + j] =
          controls[joints + j]
              + (startVelocities[j] + startAccelerations[j] * ramp / 2) * second / 3;
    }
  }

  /** Writes how the first three control points move with the logarithm of the duration. */
  void startSensitivity(double[] out) {
    double product = knots.start(1) * knots.start(2) * seconds * seconds;
    for (int j = 0; j < joints; j++) {
      out[j] = 0;
      out[joints + j] = controls[joints + j] - controls[j];
      out[2 * joints + j] =
          controls[2 * joints + j] - controls[j] + startAccelerations[j] * product / 6;
    }
  }

  /** Writes the positions, or their first or second derivative by the share of the duration. */
  void evaluate(double share, int derivative, double[] weights, double[] out) {
    int span = knots.spanAt(share);
    knots.weigh(span, share, derivative, weights, 0);
    for (int j = 0, at = span * joints; j < joints; j++, at++) {
      // Differences, so that a joint which stands still does so to the last bit.
      double first = controls[at];
      out[j] =
          (derivative == 0 ? first : 0)
              + weights[1] * (controls[at + joints] - first)
              + weights[2] * (controls[at + 2 * joints] - first)
              + weights[3] * (controls[at + 3 * joints] - first);
    }
  }

  /** Nearly the same motion on other knots, by the functionals of de Boor and Fix. */
  TimedSpline on(Knots other) {
    var fitted = new TimedSpline(other, start, goal());
    double[] weights = new double[Knots.ORDER];
    double[][] values = new double[3][joints];
    for (int i = FIXED; i < other.controls() - FIXED; i++) {
      double middle = other.of(i, 1);
      double before = other.of(i, 0) - middle;
      double after = other.of(i, 2) - middle;
      for (int derivative = 0; derivative < values.length; derivative++) {
        evaluate(middle, derivative, weights, values[derivative]);
      }
      for (int j = 0; j < joints; j++) {
        fitted.controls[i * joints + j] =
            values[0][j] + (before + after) / 3 * values[1][j] + before * after / 6 * values[2][j];
      }
    }
    fitted.setSeconds(seconds);
    return fitted;
  }

  /**
   * The same curve, not yet proven. Every knot is a point, so the quintics that a controller lays
   * through the points are the spline's own cubics.
   */
  public Trajectory toTrajectory(List<String> jointNames) {
    long total = (long) Math.ceil(seconds * 1e9);
    double spacing = Math.max(POINT_SPACING, seconds / MOST_POINTS);
    double[] weights = new double[Knots.ORDER];
    double[][] values = new double[3][joints];
    List<Waypoint> points = new ArrayList<>(List.of(start.at(0)));
    for (int span = 0; span < knots.spans(); span++) {
      double width = knots.start(span + 1) - knots.start(span);
      int parts = 1 + (int) Math.max(width * seconds / spacing, extent(span) / LONGEST_STEP);
      for (int part = 1; part <= parts; part++) {
        long nanos = Math.round((knots.start(span) + width * part / parts) * total);
        for (int derivative = 0; derivative < values.length; derivative++) {
          evaluate((double) nanos / total, derivative, weights, values[derivative]);
        }
        for (int j = 0; j < joints; j++) {
          values[1][j] /= total / 1e9;
          values[2][j] /= total / 1e9 * (total / 1e9);
        }
        points.add(new Waypoint(nanos, values[0], values[1], values[2]));
      }
    }
    double[] rest = new double[joints];
    points.set(points.size() - 1, new Waypoint(total, goal(), rest, rest));
    return new Trajectory(jointNames, points);
  }

  /** No joint travels farther than this in a span. */
  private double extent(int span) {
    double most = 0;
    for (int j = 0; j < joints; j++) {
      double sum = 0;
      for (int at = span * joints + j, k = 1; k < Knots.ORDER; k++, at += joints) {
        sum += Math.abs(controls[at + joints] - controls[at]);
      }
      most = Math.max(most, sum);
    }
    return most;
  }
}
