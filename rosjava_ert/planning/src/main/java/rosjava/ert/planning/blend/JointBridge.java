package rosjava.ert.planning.blend;

import java.util.Arrays;
import rosjava.ert.planning.kinematics.NormalEquations;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * One joint's way between two moving states in a given time, as a uniform cubic B-spline. One
 * thread only.
 *
 * <p>The two states fix three control points at each end. The differences of the control points
 * bound the velocity, acceleration and jerk, so every limit is linear in those between. They are
 * chosen for the least squared acceleration, by least squares with an ever heavier penalty on each
 * limit that is broken.
 */
final class JointBridge {
  private static final int FIXED = 3;

  /** The weights of neighbouring control points in a position and in its three differences. */
  private static final double[][] DIFFERENCES = {{1}, {-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}};

  /** What a change of acceleration from one piece to the next costs, beside the acceleration. */
  private static final double SMOOTHING = 0.7;

  /** A penalty leaves its limit broken by a little, so it aims for this share of it. */
  private static final double AIM = 0.99;

  private static final double ROUNDING = 1e-9;
  private static final double HEAVIEST = 500;

  // A limit that a penalty this heavy leaves broken by this share cannot be kept.
  private static final double HEAVY = 20;
  private static final double HOPELESS = 0.1;

  private final double step;
  private final double[] controls;

  /** For each order of difference, its range, and the size that counts as 1 in a penalty. */
  private final double[] low = new double[DIFFERENCES.length];

  private final double[] high = new double[DIFFERENCES.length];
  private final double[] unit = new double[DIFFERENCES.length];

  private final NormalEquations equations;
  private final double[] row;

  /** Takes six pieces or more, each {@code step} seconds long. */
  JointBridge(
      Waypoint from,
      Waypoint to,
      int joint,
      Joint.Limits range,
      RateLimits limits,
      int pieces,
      double step) {
    this.step = step;
    controls = new double[pieces + FIXED];
    Arrays.fill(controls, from.positions()[joint]);
    fix(0, from, joint);
    fix(pieces, to, joint);
    for (int order = 1; order < DIFFERENCES.length; order++) {
      high[order] = limits.of(order, joint) * Math.pow(step, order);
      low[order] = -high[order];
      unit[order] = high[order];
    }
    // A joint that starts past a limit may stay there.
    low[0] = Math.min(range.lower(), Math.min(from.positions()[joint], to.positions()[joint]));
    high[0] = Math.max(range.upper(), Math.max(from.positions()[joint], to.positions()[joint]));
    unit[0] = unit[2];
    row = new double[pieces - FIXED];
    equations = new NormalEquations(row.length);
    improve(0);
  }

  private void fix(int first, Waypoint state, int joint) {
    double bend = state.accelerations()[joint] * step * step;
    double middle = state.positions()[joint] - bend / 6;
    controls[first] = middle - state.velocities()[joint] * step + bend / 2;
    controls[first + 1] = middle;
    controls[first + 2] = middle + state.velocities()[joint] * step + bend / 2;
  }

  /** Moves the free control points, and says whether they then keep the limits. */
  boolean bringWithinLimits() {
    for (double weight = 2; weight < HEAVIEST && excess() > ROUNDING; weight *= 1.5) {
      improve(weight);
      if (weight > HEAVY && excess() > HOPELESS) {
        return false;
      }
    }
    return excess() <= ROUNDING;
  }

  /** The position (derivative 0), velocity (1) or acceleration (2) where a piece begins. */
  double at(int knot, int derivative) {
    return switch (derivative) {
      case 0 -> controls[knot + 1] + difference(2, knot) / 6;
      case 1 -> (controls[knot + 2] - controls[knot]) / (2 * step);
      default -> difference(2, knot) / (step * step);
    };
  }

  /** The most by which it breaks a limit, as a share of that limit. */
  double excess() {
    double excess = 0;
    for (int order = 0; order < DIFFERENCES.length; order++) {
      for (int i = FIXED - order; i < FIXED + row.length; i++) {
        double value = difference(order, i);
        if (!(value >= low[order] && value <= high[order])) {
          excess =
              Math.max(excess, Math.max(low[order] - value, value - high[order]) / unit[order]);
        }
      }
    }
    return excess;
  }

  private void improve(double penalty) {
    equations.clear();
    for (int order = 0; order < DIFFERENCES.length; order++) {
      for (int i = FIXED - order; i < FIXED + row.length; i++) {
        double value = difference(order, i);
        if (order >= 2) {
          ask(order, i, -value, (order == 2 ? 1 : SMOOTHING) / unit[2]);
        }
        double margin = (1 - AIM) * unit[order];
        if (penalty > 0 && value > high[order] - margin) {
          ask(order, i, high[order] - margin - value, penalty / unit[order]);
        } else if (penalty > 0 && value < low[order] + margin) {
          ask(order, i, low[order] + margin - value, penalty / unit[order]);
        }
      }
    }
    double[] move = new double[row.length];
    equations.solve(0, new double[row.length], move);
    for (int k = 0; k < move.length; k++) {
      controls[FIXED + k] += move[k];
    }
  }

  private void ask(int order, int first, double change, double weight) {
    Arrays.fill(row, 0);
    for (int k = Math.max(0, FIXED - first); k <= order && first + k - FIXED < row.length; k++) {
      row[first + k - FIXED] = weight * DIFFERENCES[order][k];
    }
    equations.add(row, weight * change);
  }

  private double difference(int order, int first) {
    double sum = 0;
    for (int k = 0; k <= order; k++) {
      sum += DIFFERENCES[order][k] * controls[first + k];
    }
    return sum;
  }
}
