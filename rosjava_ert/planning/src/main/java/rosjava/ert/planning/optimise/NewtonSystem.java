package rosjava.ert.planning.optimise;

import java.util.Arrays;

/**
 * The gradient and the Gauss-Newton matrix of a cost, over a spline's control points and the
 * logarithm of its duration. Only control points that share a span are coupled, so the matrix is a
 * band with a border, and Cholesky's method takes linear time. One thread only.
 */
final class NewtonSystem {
  final double[] gradient;

  /** How the gradient changes with the logarithm of the duration. */
  final double[] border;

  /** The lower triangle: the entry for a column is at {@link #row} plus that column. */
  final double[] band;

  double timeGradient;
  double timeCurvature;

  /** What {@link #solve} finds: the move of each control point, and of the logarithm. */
  final double[] step;

  double timeStep;

  private final int joints;
  private final int width;

  /** The first column of each row that is not 0. The factor has the same outline. */
  private final int[] firsts;

  NewtonSystem(TimedSpline spline) {
    int size = spline.controls.length;
    joints = spline.joints;
    width = Knots.ORDER * joints;
    gradient = new double[size];
    border = new double[size];
    step = new double[size];
    band = new double[size * width];
    firsts = new int[size];
  }

  int row(int index) {
    return (index + 1) * (width - 1);
  }

  void clear() {
    Arrays.fill(gradient, 0);
    Arrays.fill(border, 0);
    Arrays.fill(band, 0);
    timeGradient = 0;
    timeCurvature = 0;
  }

  /** Accounts for the first control points moving with the duration, each at its given rate. */
  void tieToTime(double[] rates) {
    for (int i = 0; i < rates.length; i++) {
      timeGradient += gradient[i] * rates[i];
      timeCurvature += 2 * border[i] * rates[i];
    }
    for (int column = 0; column < rates.length; column++) {
      double rate = rates[column];
      for (int i = column; rate != 0 && i < column + width && i < border.length; i++) {
        double entry = band[row(i) + column] * rate;
        if (i < rates.length) {
          timeCurvature += (i == column ? 1 : 2) * entry * rates[i];
        } else {
          border[i] += entry;
        }
      }
    }
  }

  /** Finds the step of the unknowns in a range; the rest stay. Overwrites the matrix and border. */
  void solve(int from, int to) {
    double curvature = timeCurvature;
    double slope = timeGradient;
    for (int i = from; i < to; i++) {
      factorRow(i, from);
      int row = row(i);
      double forGradient = gradient[i];
      double forBorder = border[i];
      for (int k = firsts[i]; k < i; k++) {
        forGradient -= band[row + k] * step[k];
        forBorder -= band[row + k] * border[k];
      }
      step[i] = forGradient * band[row + i];
      border[i] = forBorder * band[row + i];
      curvature -= border[i] * border[i];
      slope -= border[i] * step[i];
    }
    timeStep = -slope / Math.max(curvature, 1e-9);
    for (int i = from; i < to; i++) {
      step[i] = -step[i] - border[i] * timeStep;
    }
    for (int i = to - 1; i >= from; i--) {
      int row = row(i);
      double value = step[i] * band[row + i];
      step[i] = value;
      for (int k = firsts[i]; k < i; k++) {
        step[k] -= band[row + k] * value;
      }
    }
  }

  /** Leaves the inverse of the factor's diagonal on the diagonal. */
  private void factorRow(int i, int from) {
    int row = row(i);
    int first = Math.max(from, (i / joints - 3) * joints);
    while (first < i && band[row + first] == 0) {
      first++;
    }
    firsts[i] = first;
    double diagonal = band[row + i];
    for (int column = first; column < i; column++) {
      int other = row(column);
      double sum = band[row + column];
      double odd = 0;
      int k = Math.max(first, firsts[column]);
      // Two sums, so that an addition need not wait for the one before.
      for (; k + 1 < column; k += 2) {
        sum -= band[row + k] * band[other + k];
        odd -= band[row + k + 1] * band[other + k + 1];
      }
      if (k < column) {
        odd -= band[row + k] * band[other + k];
      }
      double entry = (sum + odd) * band[other + column];
      band[row + column] = entry;
      diagonal -= entry * entry;
    }
    band[row + i] = 1 / Math.sqrt(Math.max(diagonal, 1e-12 * band[row + i]));
  }
}
