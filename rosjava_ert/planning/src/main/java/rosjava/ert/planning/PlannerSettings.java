package rosjava.ert.planning;

import rosjava.ert.planning.search.ErtSettings;

/**
 * How a {@link MotionPlanner} works on every request.
 *
 * @param threads 2 to race the searches side by side, 1 to interleave them
 * @param scratch whether RRT-Connect races a planner that uses experience
 * @param ert the parameters of the planners that use experience
 * @param learn whether solved plans go into the library
 */
public record PlannerSettings(
    int threads, long seed, boolean scratch, ErtSettings ert, boolean learn) {
  public static final PlannerSettings DEFAULT =
      new PlannerSettings(2, 1, true, ErtSettings.TUNED, true);

  public PlannerSettings {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + "; it must be at least 1");
    }
  }

  public PlannerSettings withThreads(int value) {
    return new PlannerSettings(value, seed, scratch, ert, learn);
  }

  public PlannerSettings withSeed(long value) {
    return new PlannerSettings(threads, value, scratch, ert, learn);
  }

  public PlannerSettings withScratch(boolean value) {
    return new PlannerSettings(threads, seed, value, ert, learn);
  }

  /** Whether to run the algorithms as printed, with each of our departures turned off. */
  public PlannerSettings withPaper(boolean paper) {
    return withErt(paper ? ErtSettings.PAPER : ErtSettings.TUNED);
  }

  public PlannerSettings withErt(ErtSettings value) {
    return new PlannerSettings(threads, seed, scratch, value, learn);
  }

  public PlannerSettings withLearn(boolean value) {
    return new PlannerSettings(threads, seed, scratch, ert, value);
  }
}
