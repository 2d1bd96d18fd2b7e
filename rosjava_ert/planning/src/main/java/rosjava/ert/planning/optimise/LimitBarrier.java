package rosjava.ert.planning.optimise;

import rosjava.ert.planning.trajectory.RateLimits;

/**
 * Keeps a spline within the joints' limits, by a primal-dual logarithmic barrier. A B-spline stays
 * between its control points, and so does each of its derivatives between its own, which are linear
 * in the spline's. So one bound on each of those holds a limit at every instant. A <i>load</i> is
 * such a control point as a share of its limit. One thread only.
 */
final class LimitBarrier {
  /** No step uses up more than this share of the room that is left to a limit. */
  private static final double BOLDEST = 0.95;

  /** A multiplier stays within this factor of where the barrier alone would put it. */
  private static final double DUAL_RANGE = 10;

  /** A position limit repels only within this share of the joint's range, and this weakly. */
  private static final double POSITION_BAND = 0.01;

  private static final double POSITION_WEIGHT = 0.1;

  /** A motion from a moving start is slowed by this factor so many times at most. */
  private static final double SLOWING = 1.12;

  private static final int ROUNDS = 16;

  private final RateLimits limits;
  private final double[] lower;
  private final double[] upper;
  private final int joints;
  private final int derivatives;
  private final double[] scales;
  private double[] loads;
  private double[] trialLoads;

  // The multipliers of each load's upper and lower bound.
  private final double[] pushesDown;
  private final double[] pushesUp;

  /** The position bounds may be infinite. */
  LimitBarrier(TimedSpline spline, RateLimits limits, double[] lower, double[] upper) {
    this.limits = limits;
    this.lower = lower;
    this.upper = upper;
    joints = spline.joints;
    derivatives = limits.boundJerk() ? 3 : 2;
    scales = new double[joints];
    loads = new double[derivatives * spline.controls.length];
    trialLoads = new double[loads.length];
    pushesDown = new double[loads.length];
    pushesUp = new double[loads.length];
  }

  /**
   * Brings the free control points within the position limits, and lengthens the duration, if need
   * be, until every rate has a share of its limit to spare.
   *
   * @return false if no duration will do, which takes a moving start
   */
  boolean makeRoom(TimedSpline spline, double spare, double weight) {
    confine(spline, spare);
    double[] wanted = spline.controls.clone();
    double pace = measure(spline, loads) * (1 + spare);
    for (int round = 0; round < ROUNDS; round++, pace = SLOWING) {
      spline.setSeconds(spline.seconds() * Math.max(1, pace));
      if (spline.startsMoving()) {
        StartTracking.follow(wanted, spline, limits, 1 - spare / 2);
        confine(spline, spare);
      }
      if (measure(spline, loads) < 1) {
        for (int i = 0; i < loads.length; i++) {
          pushesDown[i] = weight / (1 - loads[i]);
          pushesUp[i] = weight / (1 + loads[i]);
        }
        return true;
      }
    }
    return false;
  }

  private void confine(TimedSpline spline, double spare) {
    for (int at = spline.firstFree(); at < spline.endOfFree(); at++) {
      int j = at % joints;
      double inset = Double.isFinite(band(j)) ? Math.min(1, 10 * spare) * band(j) + 1e-12 : 0;
      spline.controls[at] =
          Math.max(lower[j] + inset, Math.min(upper[j] - inset, spline.controls[at]));
    }
  }

  /** Writes the loads, and returns by how much a motion from rest must be slowed to bear them. */
  private double measure(TimedSpline spline, double[] out) {
    double[] c = spline.controls;
    double pace = 0;
    for (int derivative = 1; derivative <= derivatives; derivative++) {
      double[] weights = spline.knots.rateWeights(derivative);
      setScales(spline, derivative);
      int offset = (derivative - 1) * c.length;
      double most = 0;
      for (int i = TimedSpline.FIXED - derivative; i * joints < spline.endOfFree(); i++) {
        double w1 = weights[Knots.ORDER * i + 1];
        double w2 = weights[Knots.ORDER * i + 2];
        double w3 = weights[Knots.ORDER * i + 3];
        for (int j = 0, at = i * joints; j < joints; j++, at++) {
          double load =
              scales[j]
                  * (w1 * (c[at + joints] - c[at])
                      + w2 * (c[at + 2 * joints] - c[at])
                      + w3 * (c[at + 3 * joints] - c[at]));
          out[offset + at] = load;
          most = Math.abs(load) > most ? Math.abs(load) : most;
        }
      }
      pace =
          Math.max(
              pace, derivative == 1 ? most : derivative == 2 ? Math.sqrt(most) : Math.cbrt(most));
    }
    return pace;
  }

  private void setScales(TimedSpline spline, int derivative) {
    double time = spline.seconds();
    double power = derivative == 1 ? time : derivative == 2 ? time * time : time * time * time;
    for (int j = 0; j < joints; j++) {
      scales[j] = 1 / (limits.of(derivative, j) * power);
    }
  }

  private double band(int joint) {
    return POSITION_BAND * (upper[joint] - lower[joint]);
  }

  /** Whether a step to this spline leaves enough room. If so, {@link #accept} may follow. */
  boolean allows(TimedSpline from, TimedSpline trial) {
    for (int j = 0; j < joints; j++) {
      for (int at = trial.firstFree() + j; at < trial.endOfFree(); at += joints) {
        double move = trial.controls[at] - from.controls[at];
        if (!(move < BOLDEST * (upper[j] - from.controls[at])
            && -move < BOLDEST * (from.controls[at] - lower[j]))) {
          return false;
        }
      }
    }
    measure(trial, trialLoads);
    for (int i = 0; i < loads.length; i++) {
      double change = trialLoads[i] - loads[i];
      if (!(change < BOLDEST * (1 - loads[i]) && -change < BOLDEST * (1 + loads[i]))) {
        return false;
      }
    }
    return true;
  }

  /** The barrier at a weight of 1, for the present spline or for the one last allowed. */
  double value(TimedSpline spline, boolean trial) {
    double sum = 0;
    double product = 1;
    for (double load : trial ? trialLoads : loads) {
      product *= 1 - load * load;
      if (product < 1e-200) {
        sum -= Math.log(product);
        product = 1;
      }
    }
    for (int j = 0; j < joints; j++) {
      for (int at = spline.firstFree() + j; at < spline.endOfFree(); at += joints) {
        double position = spline.controls[at];
        double room =
            (position < upper[j] - band(j) ? position - lower[j] : upper[j] - position) / band(j);
        sum += room < 1 ? POSITION_WEIGHT * (room - 1 - Math.log(room)) : 0;
      }
    }
    return sum - Math.log(product);
  }

  /** Takes the step that was last allowed, and Newton's step for the multipliers. */
  void accept(double weight) {
    for (int i = 0; i < loads.length; i++) {
      double change = trialLoads[i] - loads[i];
      pushesDown[i] =
          near((weight + pushesDown[i] * change) / (1 - loads[i]), weight / (1 - trialLoads[i]));
      pushesUp[i] =
          near((weight - pushesUp[i] * change) / (1 + loads[i]), weight / (1 + trialLoads[i]));
    }
    double[] old = loads;
    loads = trialLoads;
    trialLoads = old;
  }

  private static double near(double value, double centre) {
    double least = centre * (1 / DUAL_RANGE);
    return value < least ? least : value > centre * DUAL_RANGE ? centre * DUAL_RANGE : value;
  }

  void addTo(NewtonSystem system, TimedSpline spline, double weight) {
    for (int derivative = 1; derivative <= derivatives; derivative++) {
      setScales(spline, derivative);
      for (int i = TimedSpline.FIXED - derivative; i * joints < spline.endOfFree(); i++) {
        addRates(system, spline, derivative, i, weight);
      }
    }
    for (int j = 0; j < joints; j++) {
      for (int at = spline.firstFree() + j; at < spline.endOfFree(); at += joints) {
        boolean low = spline.controls[at] < upper[j] - band(j);
        double room = low ? spline.controls[at] - lower[j] : upper[j] - spline.controls[at];
        if (room < band(j)) {
          double own = POSITION_WEIGHT * weight;
          system.gradient[at] += (low ? own : -own) * (1 / band(j) - 1 / room);
          system.band[system.row(at) + at] += own / (room * room);
        }
      }
    }
  }

  private void addRates(
      NewtonSystem system, TimedSpline spline, int derivative, int control, double weight) {
    double[] weights = spline.knots.rateWeights(derivative);
    int offset = (derivative - 1) * spline.controls.length;
    for (int j = 0, first = control * joints; j < joints; j++, first++) {
      double load = loads[offset + first];
      double both = 1 / (1 - load * load);
      double slope = 2 * weight * load * both;
      double curvature =
          both * (pushesDown[offset + first] * (1 + load) + pushesUp[offset + first] * (1 - load));
      double byTime = -derivative * load;
      system.timeGradient += slope * byTime;
      system.timeCurvature += curvature * byTime * byTime;
      for (int k = 0, at = first; k <= derivative; k++, at += joints) {
        double byControl = scales[j] * weights[Knots.ORDER * control + k];
        system.gradient[at] += slope * byControl;
        system.border[at] += curvature * byControl * byTime;
        double factor = curvature * byControl * scales[j];
        for (int m = 0, entry = system.row(at) + first; m <= k; m++, entry += joints) {
          system.band[entry] += factor * weights[Knots.ORDER * control + m];
        }
      }
    }
  }
}
