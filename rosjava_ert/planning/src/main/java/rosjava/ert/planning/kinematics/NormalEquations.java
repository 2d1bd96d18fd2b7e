package rosjava.ert.planning.kinematics;

import java.util.Arrays;

/**
 * Damped least squares for any number of rows, solved in joint space so that single joints can be
 * held still. Allocates nothing; one thread only.
 */
public final class NormalEquations {
  private final int size;

  // The lower triangles of JᵀJ and of its Cholesky factor, the latter with its diagonal inverted.
  private final double[] normal;
  private final double[] factor;
  private final double[] pull;
  private double squaredError;

  public NormalEquations(int size) {
    this.size = size;
    normal = new double[size * size];
    factor = new double[size * size];
    pull = new double[size];
  }

  public void clear() {
    Arrays.fill(normal, 0);
    Arrays.fill(pull, 0);
    squaredError = 0;
  }

  /** Asks for {@code row · move = change}. */
  public void add(double[] row, double change) {
    for (int r = 0; r < size; r++) {
      if (row[r] == 0) {
        continue; // A spline's rows are nearly all zeros.
      }
      pull[r] += row[r] * change;
      for (int c = 0; c <= r; c++) {
        normal[r * size + c] += row[r] * row[c];
      }
    }
    squaredError += change * change;
  }

  /** The sum of the squared changes that were asked for. */
  public double squaredError() {
    return squaredError;
  }

  /**
   * Writes the move that minimises the squared error plus {@code damping * Σ stiffness * move²}. A
   * joint of infinite stiffness stays still.
   */
  public void solve(double damping, double[] stiffness, double[] move) {
    for (int r = 0; r < size; r++) {
      double rest = pull[r];
      double diagonal = normal[r * size + r] + damping * stiffness[r];
      for (int c = 0; c < r; c++) {
        double entry = normal[r * size + c];
        for (int k = 0; k < c; k++) {
          entry -= factor[r * size + k] * factor[c * size + k];
        }
        entry *= factor[c * size + c];
        factor[r * size + c] = entry;
        diagonal -= entry * entry;
        rest -= entry * move[c];
      }
      factor[r * size + r] = 1 / Math.sqrt(diagonal);
      move[r] = rest * factor[r * size + r];
    }
    for (int r = size - 1; r >= 0; r--) {
      move[r] *= factor[r * size + r];
      for (int c = 0; c < r; c++) {
        move[c] -= factor[r * size + c] * move[r];
      }
    }
  }
}
