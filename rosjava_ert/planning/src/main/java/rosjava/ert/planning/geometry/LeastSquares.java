package rosjava.ert.planning.geometry;

/** Damped least squares for a Jacobian of six rows. Allocates nothing; one thread only. */
public final class LeastSquares {
  private static final int WIDTH = 7;

  private final double damping;

  /** J Jᵀ with the residual as a seventh column, which becomes the solution. */
  private final double[] system = new double[6 * WIDTH];

  /** Takes the square of the usual damping factor, which must be positive. */
  public LeastSquares(double damping) {
    this.damping = damping;
  }

  /** Changes {@code move} as little as it can so that J times it comes near the twist. */
  public void correct(double[][] columns, double[] twist, double[] move) {
    for (int r = 0; r < 6; r++) {
      loadRow(r, columns, twist[r], move);
    }
    for (int r = 0; r < 6; r++) {
      eliminate(r);
    }
    for (int j = 0; j < move.length; j++) {
      double sum = 0;
      for (int r = 0; r < 6; r++) {
        sum += columns[j][r] * system[r * WIDTH + 6];
      }
      move[j] += sum;
    }
  }

  /** Whole rows in locals do twice the sums of a triangle, but in less time. */
  private void loadRow(int r, double[][] columns, double wanted, double[] move) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double residual = wanted;
    for (int j = 0; j < move.length; j++) {
      double[] column = columns[j];
      double own = column[r];
      s5 += own * column[5];
      s4 += own * column[4];
      s3 += own * column[3];
      s2 += own * column[2];
      s1 += own * column[1];
      s0 += own * column[0];
      residual -= own * move[j];
    }
    int at = r * WIDTH;
    system[at + 6] = residual;
    system[at + 5] = s5;
    system[at + 4] = s4;
    system[at + 3] = s3;
    system[at + 2] = s2;
    system[at + 1] = s1;
    system[at] = s0;
    system[at + r] += damping;
  }

  /** One step of Gauss-Jordan. The matrix is positive definite, so any pivot will do. */
  private void eliminate(int pivot) {
    int own = pivot * WIDTH;
    double scale = 1 / system[own + pivot];
    double p6 = scale * system[own + 6];
    double p5 = scale * system[own + 5];
    double p4 = scale * system[own + 4];
    double p3 = scale * system[own + 3];
    double p2 = scale * system[own + 2];
    double p1 = scale * system[own + 1];
    // Less one, so that the loop leaves the scaled row in its own place.
    system[own + pivot] -= 1;
    for (int at = 0; at < 6 * WIDTH; at += WIDTH) {
      double factor = system[at + pivot];
      system[at + 6] -= factor * p6;
      system[at + 5] -= factor * p5;
      system[at + 4] -= factor * p4;
      system[at + 3] -= factor * p3;
      system[at + 2] -= factor * p2;
      system[at + 1] -= factor * p1;
    }
  }
}
