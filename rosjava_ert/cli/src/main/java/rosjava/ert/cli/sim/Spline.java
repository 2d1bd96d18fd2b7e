package rosjava.ert.cli.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;

/**
 * One joint's motion through a goal's points, as the Fetch's controllers interpolate it: quintic
 * between points with accelerations, cubic with velocities alone, and otherwise linear. Times are
 * seconds since the goal arrived. Immutable.
 */
final class Spline {
  private final List<Double> times = new ArrayList<>();
  private final List<Knot> knots = new ArrayList<>();

  private enum Degree {
    LINEAR,
    CUBIC,
    QUINTIC
  }

  /** {@code degree} is the highest that the point's derivatives allow. */
  private record Knot(Setpoint state, Degree degree) {}

  /**
   * Reads one joint's column of the points.
   *
   * @param delay from now to the trajectory's stamp; a negative one joins the motion part-way
   * @param measured where the joint is now
   * @param continuous whether to reach each point by the shortest angle
   */
  Spline(
      List<JointTrajectoryPoint> points,
      int column,
      double delay,
      double measured,
      boolean continuous) {
    double first = points.get(0).timeFromStart().toSeconds();
    // Without this lead-in, the setpoint jumps to the first point.
    if (first > 0 || delay > 0 || points.size() == 1) {
      times.add(Math.min(0, delay));
      knots.add(new Knot(Setpoint.atRest(measured), Degree.QUINTIC));
    }
    for (JointTrajectoryPoint point : points) {
      double position = point.positions().get(column);
      if (continuous) {
        double previous = knots.isEmpty() ? 0 : knots.get(knots.size() - 1).state.position();
        position = previous + Setpoint.wrap(position - previous);
      }
      times.add(delay + point.timeFromStart().toSeconds());
      knots.add(knot(point, column, position));
    }
  }

  double endTime() {
    return times.get(times.size() - 1);
  }

  /** The setpoint at a time; past the end, the last position at rest. */
  Setpoint at(double time) {
    if (time >= endTime()) {
      return Setpoint.atRest(knots.get(knots.size() - 1).state.position());
    }
    int found = Collections.binarySearch(times, time);
    int index = Math.max(0, found >= 0 ? found : -found - 2);
    double span = times.get(index + 1) - times.get(index);
    double[] c = coefficients(knots.get(index), knots.get(index + 1), span);
    double s = (time - times.get(index)) / span;
    double[] slope = derivative(c);
    return new Setpoint(
        evaluate(c, s), evaluate(slope, s) / span, evaluate(derivative(slope), s) / (span * span));
  }

  private static Knot knot(JointTrajectoryPoint point, int column, double position) {
    if (point.velocities().isEmpty()) {
      return new Knot(Setpoint.atRest(position), Degree.LINEAR);
    }
    double velocity = point.velocities().get(column);
    return point.accelerations().isEmpty()
        ? new Knot(new Setpoint(position, velocity, 0), Degree.CUBIC)
        : new Knot(
            new Setpoint(position, velocity, point.accelerations().get(column)), Degree.QUINTIC);
  }

  /** The Hermite polynomial in the fraction of the span that has passed, lowest power first. */
  private static double[] coefficients(Knot from, Knot to, double span) {
    double p = from.state.position();
    double d = to.state.position() - p;
    double v0 = from.state.velocity() * span;
    double v1 = to.state.velocity() * span;
    double a0 = from.state.acceleration() * span * span;
    double a1 = to.state.acceleration() * span * span;
    return switch (Collections.min(List.of(from.degree, to.degree))) {
      case LINEAR -> new double[] {p, d};
      case CUBIC -> new double[] {p, v0, 3 * d - 2 * v0 - v1, -2 * d + v0 + v1};
      case QUINTIC ->
          new double[] {
            p,
            v0,
            a0 / 2,
            10 * d - 6 * v0 - 4 * v1 - (3 * a0 - a1) / 2,
            -15 * d + 8 * v0 + 7 * v1 + (3 * a0 - 2 * a1) / 2,
            6 * d - 3 * v0 - 3 * v1 - (a0 - a1) / 2
          };
    };
  }

  private static double[] derivative(double[] polynomial) {
    return IntStream.range(1, polynomial.length).mapToDouble(i -> i * polynomial[i]).toArray();
  }

  private static double evaluate(double[] polynomial, double s) {
    double sum = 0;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      sum = sum * s + polynomial[i];
    }
    return sum;
  }
}
