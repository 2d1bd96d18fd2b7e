package rosjava.ert.cli.report;

/** The one definition of a quantile that tables and charts share. */
public final class Quantiles {
  private Quantiles() {}

  /** Interpolates between neighbouring ranks, as NumPy and R do by default. */
  public static double of(double[] sorted, double share) {
    double rank = share * (sorted.length - 1);
    double below = sorted[(int) rank];
    return below + (rank - Math.floor(rank)) * (sorted[(int) Math.ceil(rank)] - below);
  }
}
