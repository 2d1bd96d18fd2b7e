package rosjava.ert.planning.search;

/**
 * The parameters of ERT and ERTConnect (section IV-B of the paper), and our departures from them.
 *
 * @param goalProbability p: how often ERT tries to connect to the goal
 * @param minSpan omega_min: the least share of an experience that one step uses
 * @param maxSpan omega_max: the greatest
 * @param malleability epsilon: how far a joint may stray from the experience over the whole task
 * @param malleabilityByRange whether a joint with a short range strays less, in proportion
 * @param experiences how many of the nearest experiences take turns in the same trees
 * @param growSmaller whether to grow the smaller tree, instead of each in turn
 * @param straightEdges whether a morphed piece is replaced by the line between its ends
 * @param contenders of how many random nodes to take the least picked; 0 for the paper's weights
 * @param randomShare the share of steps that ignore the experiences
 */
public record ErtSettings(
    double goalProbability,
    double minSpan,
    double maxSpan,
    double malleability,
    boolean malleabilityByRange,
    int experiences,
    boolean growSmaller,
    boolean straightEdges,
    int contenders,
    double randomShare) {
  /** The algorithms as printed, with the paper's defaults. */
  public static final ErtSettings PAPER =
      new ErtSettings(0.05, 0.05, 0.1, 5, false, 1, false, false, 0, 0);

  /** What each departure buys is measured in docs/performance.md. */
  public static final ErtSettings TUNED =
      new ErtSettings(
          0.05,
          Tune.d("minspan", 0.03),
          Tune.d("maxspan", 0.1),
          Tune.d("eps", 5),
          Tune.d("byrange", 1) > 0,
          (int) Tune.d("k", 4),
          Tune.d("smaller", 1) > 0,
          Tune.d("straight", 1) > 0,
          Tune.CONT,
          Tune.RRT);

  /** The per-joint malleability bound, for a joint with this range. */
  double malleability(double range) {
    return malleabilityByRange ? malleability * Math.min(1, range / Math.PI) : malleability;
  }
}
