package rosjava.ert.planning.settings;

/**
 * How a {@link rosjava.ert.planning.MotionPlanner} works on every request.
 *
 * @param threads 2 to race the searches side by side, 1 to interleave them
 * @param scratch whether RRT-Connect races a planner that uses experience
 * @param ert the parameters of the planners that use experience
 * @param learn whether solved plans go into the library
 * @param effort how much work goes into a quick, wide motion; none does with the paper's algorithms
 * @param clearance the room to keep from the world wherever there is room, in metres
 */
public record PlannerSettings(
    int threads,
    long seed,
    boolean scratch,
    ErtSettings ert,
    boolean learn,
    EffortLevel effort,
    double clearance) {
  /** In metres. More than this is not a margin for error, and is better asked for as padding. */
  public static final double WIDEST_CLEARANCE = 0.25;

  public static final PlannerSettings DEFAULT =
      new PlannerSettings(2, 1, true, ErtSettings.TUNED, true, EffortLevel.BALANCED, 0.015);

  public PlannerSettings {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + "; it must be at least 1");
    }
    if (!(clearance >= 0 && clearance <= WIDEST_CLEARANCE)) {
      throw new IllegalArgumentException(
          "the clearance is %s; it must be from 0 to %s metres"
              .formatted(clearance, WIDEST_CLEARANCE));
    }
  }

  public PlannerSettings withThreads(int value) {
    return new PlannerSettings(value, seed, scratch, ert, learn, effort, clearance);
  }

  public PlannerSettings withSeed(long value) {
    return new PlannerSettings(threads, value, scratch, ert, learn, effort, clearance);
  }

  public PlannerSettings withScratch(boolean value) {
    return new PlannerSettings(threads, seed, value, ert, learn, effort, clearance);
  }

  public PlannerSettings withErt(ErtSettings value) {
    return new PlannerSettings(threads, seed, scratch, value, learn, effort, clearance);
  }

  public PlannerSettings withLearn(boolean value) {
    return new PlannerSettings(threads, seed, scratch, ert, value, effort, clearance);
  }

  public PlannerSettings withEffort(EffortLevel value) {
    return new PlannerSettings(threads, seed, scratch, ert, learn, value, clearance);
  }

  public PlannerSettings withClearance(double value) {
    return new PlannerSettings(threads, seed, scratch, ert, learn, effort, value);
  }

  /** Whether to run the algorithms as printed, with each of our departures turned off. */
  public PlannerSettings withPaper(boolean paper) {
    return withErt(paper ? ErtSettings.PAPER : ErtSettings.TUNED);
  }

  /** Whether they run as printed. Their paths are then only shortened and timed. */
  public boolean isPaper() {
    return ert.departures().isEmpty();
  }
}
