package rosjava.ert.planning.optimise;

import java.util.Arrays;

/**
 * The knots of a clamped cubic B-spline, as shares of its duration, and the weights that take its
 * control points to its positions and rates. They are the same from either end. Immutable.
 */
final class Knots {
  /** A position depends on this many control points. */
  static final int ORDER = 4;

  /** With each end four times. */
  private final double[] knots;

  /** For each derivative, {@link #ORDER} weights for each of its own control points. */
  private final double[][] rates = new double[ORDER][];

  /** Takes the ends of the spans, rising from 0 to 1. */
  Knots(double[] breaks) {
    knots = new double[breaks.length + 6];
    System.arraycopy(breaks, 0, knots, 3, breaks.length);
    Arrays.fill(knots, breaks.length + 3, knots.length, 1);
    rates[0] = new double[ORDER * controls()];
    for (int i = 0; i < controls(); i++) {
      rates[0][ORDER * i] = 1;
    }
    for (int derivative = 1; derivative < ORDER; derivative++) {
      double[] lower = rates[derivative - 1];
      double[] own = new double[ORDER * (controls() - derivative)];
      for (int i = 0; i < controls() - derivative; i++) {
        double factor = (ORDER - derivative) / (knots[i + ORDER] - knots[i + derivative]);
        for (int k = 0; k < derivative; k++) {
          own[ORDER * i + k] -= factor * lower[ORDER * i + k];
          own[ORDER * i + k + 1] += factor * lower[ORDER * (i + 1) + k];
        }
      }
      rates[derivative] = own;
    }
  }

  /**
   * Even spans in the middle, and shorter ones at the ends. A span in the middle costs next to no
   * time, but half of an outermost one is lost, since the acceleration builds up over it.
   *
   * @param spans how many of the even ones would fill the whole
   * @param ramp the share of the outermost
   * @param next the share of the one after it; from there on they double
   */
  static Knots graded(int spans, double ramp, double next) {
    double even = 1.0 / spans;
    double[] outer = new double[ORDER + 1];
    outer[1] = Math.min(0.25, ramp);
    int count = 1;
    for (double width = Math.max(next, even / 4); width < 0.7 * even; width *= 2) {
      outer[count + 1] = outer[count] + width;
      count++;
    }
    int inner = Math.max(2, (int) Math.round((1 - 2 * outer[count]) * spans));
    double[] breaks = new double[2 * count + inner + 1];
    for (int i = 0; i <= count; i++) {
      breaks[i] = outer[i];
      breaks[breaks.length - 1 - i] = 1 - outer[i];
    }
    for (int i = 1; i < inner; i++) {
      breaks[count + i] = outer[count] + (1 - 2 * outer[count]) * i / inner;
    }
    return new Knots(breaks);
  }

  int spans() {
    return knots.length - 7;
  }

  int controls() {
    return knots.length - ORDER;
  }

  /** Where a span begins; the one after the last begins at 1. */
  double start(int span) {
    return knots[span + 3];
  }

  /** One of the three knots, from 0 to 2, that a control point stands for. */
  double of(int control, int which) {
    return knots[control + 1 + which];
  }

  /** About where a control point has most weight: its Greville abscissa. */
  double middleOf(int control) {
    return (of(control, 0) + of(control, 1) + of(control, 2)) / 3;
  }

  double[] breaks() {
    return Arrays.copyOfRange(knots, 3, knots.length - 3);
  }

  int spanAt(double share) {
    int found = Arrays.binarySearch(knots, ORDER, controls(), share);
    return found >= 0 ? found - 3 : -found - 5;
  }

  /**
   * The weights of control points i, i + 1 and so on in control point i of a derivative begin at
   * {@code ORDER * i}. The array must not be written to.
   */
  double[] rateWeights(int derivative) {
    return rates[derivative];
  }

  /** Writes the weights of a span's four control points in a derivative, up to the second. */
  void weigh(int span, double share, int derivative, double[] out, int at) {
    double left = share - knots[span + 3];
    double right = knots[span + 4] - share;
    double b0 = right / (left + right);
    double b1 = 1 - b0;
    double b2 = 0;
    double b3 = 0;
    if (derivative < 2) {
      double first = b0 / (knots[span + 4] - knots[span + 2]);
      double second = b1 / (knots[span + 5] - knots[span + 3]);
      b0 = right * first;
      b2 = left * second;
      b1 = 1 - b0 - b2;
    }
    if (derivative < 1) {
      double first = b0 / (knots[span + 4] - knots[span + 1]);
      double second = b1 / (knots[span + 5] - knots[span + 2]);
      double third = b2 / (knots[span + 6] - knots[span + 3]);
      b0 = right * first;
      b1 = (share - knots[span + 1]) * first + (knots[span + 5] - share) * second;
      b3 = left * third;
      b2 = 1 - b0 - b1 - b3;
    }
    out[at] = b0;
    out[at + 1] = b1;
    out[at + 2] = b2;
    out[at + 3] = b3;
    if (derivative > 0) {
      // Those are the weights of the derivative's own control points; the last goes first.
      double[] own = rates[derivative];
      for (int k = ORDER - 1; k >= 0; k--) {
        double sum = 0;
        for (int i = Math.max(0, k - derivative); i <= Math.min(k, 3 - derivative); i++) {
          sum += out[at + i] * own[ORDER * (span + i) + k - i];
        }
        out[at + k] = sum;
      }
    }
  }
}
