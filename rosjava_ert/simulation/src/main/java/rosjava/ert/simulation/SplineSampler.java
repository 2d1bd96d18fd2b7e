package rosjava.ert.simulation;

import static rosjava.ert.simulation.ControlPoint.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The motion through a goal's points, as the Fetch's controllers interpolate it. A segment is a
 * quintic if its first point has accelerations, a cubic if that has velocities, and otherwise a
 * line. One thread at a time.
 */
final class SplineSampler {
  private final List<ControlPoint> points = new ArrayList<>();
  private int segment;

  /**
   * Takes two points or more. A continuous joint reaches each by the shortest angle.
   *
   * @throws IllegalStateException if a point lacks a rate that its segment needs; the real driver
   *     reads past the end of an array then
   */
  SplineSampler(List<ControlPoint> given, IntPredicate continuous) {
    double[] previous = new double[given.get(0).positions().length];
    for (int i = 0; i < given.size(); i++) {
      ControlPoint point = given.get(i);
      ControlPoint before = given.get(Math.max(0, i - 1));
      int velocities = Math.max(before.velocities().length, before.accelerations().length);
      if (point.velocities().length < velocities
          || point.accelerations().length < before.accelerations().length) {
        throw new IllegalStateException("point " + i + " has fewer rates than its segment needs");
      }
      double[] wound = point.positions().clone();
      for (int j = 0; j < wound.length; j++) {
        if (continuous.test(j)) {
          wound[j] = previous[j] + ControlPoint.wrap(wound[j] - previous[j]);
        }
      }
      previous = wound;
      points.add(new ControlPoint(point.time(), wound, point.velocities(), point.accelerations()));
    }
  }

  double endTime() {
    return points.get(points.size() - 1).time();
  }

  /** The setpoint at a time no earlier than the last one asked for. It has its segment's rates. */
  ControlPoint at(double wanted) {
    while (segment + 2 < points.size() && points.get(segment + 1).time() < wanted) {
      segment++;
    }
    ControlPoint from = points.get(segment);
    ControlPoint to = points.get(segment + 1);
    double time = Math.min(wanted, endTime());
    double span = to.time() - from.time();
    if (span <= 0) {
      return to;
    }
    double s = Math.max(0, (time - from.time()) / span);
    int joints = from.positions().length;
    double[] positions = new double[joints];
    double[] velocities = new double[joints];
    double[] accelerations = new double[joints];
    for (int j = 0; j < joints; j++) {
      double[] polynomial = coefficients(from, to, j, span);
      double[] slope = derivative(polynomial);
      positions[j] = s == 1 ? to.positions()[j] : evaluate(polynomial, s);
      velocities[j] = evaluate(slope, s) / span;
      accelerations[j] = evaluate(derivative(slope), s) / (span * span);
    }
    return new ControlPoint(
        time,
        positions,
        from.velocities().length > 0 ? velocities : NONE,
        from.accelerations().length > 0 ? accelerations : NONE);
  }

  /** The Hermite polynomial in the fraction of the span that has passed, lowest power first. */
  private static double[] coefficients(ControlPoint from, ControlPoint to, int j, double span) {
    double p = from.positions()[j];
    double d = to.positions()[j] - p;
    if (from.velocities().length == 0) {
      return new double[] {p, d};
    }
    double v0 = from.velocities()[j] * span;
    double v1 = to.velocities()[j] * span;
    if (from.accelerations().length == 0) {
      return new double[] {p, v0, 3 * d - 2 * v0 - v1, -2 * d + v0 + v1};
    }
    double a0 = from.accelerations()[j] * span * span;
    double a1 = to.accelerations()[j] * span * span;
    return new double[] {
      p,
      v0,
      a0 / 2,
      10 * d - 6 * v0 - 4 * v1 - (3 * a0 - a1) / 2,
      -15 * d + 8 * v0 + 7 * v1 + (3 * a0 - 2 * a1) / 2,
      6 * d - 3 * v0 - 3 * v1 - (a0 - a1) / 2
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
