package rosjava.ert.planning.geometry;

import java.util.Arrays;

/** Damped least squares for a Jacobian of six rows. Allocates nothing; one thread only. */
public final class LeastSquares {
  private final double damping;
  private final double[] residual = new double[6];

  /** The lower triangle of J Jᵀ, and then of its Cholesky factor, with the diagonal inverted. */
  private final double[] factor = new double[36];

  /** Takes the square of the usual damping factor, which must be positive. */
  public LeastSquares(double damping) {
    this.damping = damping;
  }

  /** Changes {@code move} as little as it can so that J times it comes near the twist. */
  public void correct(double[][] columns, double[] twist, double[] move) {
    System.arraycopy(twist, 0, residual, 0, 6);
    Arrays.fill(factor, 0);
    for (int j = 0; j < move.length; j++) {
      double[] column = columns[j];
      for (int r = 0; r < 6; r++) {
        residual[r] -= column[r] * move[j];
        for (int c = 0; c <= r; c++) {
          factor[6 * r + c] += column[r] * column[c];
        }
      }
    }
    solve();
    for (int j = 0; j < move.length; j++) {
      for (int r = 0; r < 6; r++) {
        move[j] += columns[j][r] * residual[r];
      }
    }
  }

  private void solve() {
    for (int r = 0; r < 6; r++) {
      factor[7 * r] += damping;
      for (int c = 0; c <= r; c++) {
        double sum = factor[6 * r + c];
        for (int k = 0; k < c; k++) {
          sum -= factor[6 * r + k] * factor[6 * c + k];
        }
        factor[6 * r + c] = r == c ? 1 / Math.sqrt(sum) : sum * factor[7 * c];
      }
      for (int k = 0; k < r; k++) {
        residual[r] -= factor[6 * r + k] * residual[k];
      }
      residual[r] *= factor[7 * r];
    }
    for (int r = 5; r >= 0; r--) {
      for (int k = r + 1; k < 6; k++) {
        residual[r] -= factor[6 * k + r] * residual[k];
      }
      residual[r] *= factor[7 * r];
    }
  }
}
