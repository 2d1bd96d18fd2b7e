package rosjava.ert.planning;

/**
 * How a {@link MotionPlanner} works on every request.
 *
 * @param threads 2 to race the searches side by side, 1 to interleave them
 * @param scratch whether RRT-Connect races a planner that uses experience
 * @param paper whether to turn off each departure from the printed algorithms
 * @param learn whether solved plans go into the library
 */
public record PlannerSettings(
    int threads, long seed, boolean scratch, boolean paper, boolean learn) {
  public static final PlannerSettings DEFAULT = new PlannerSettings(2, 1, true, false, true);

  public PlannerSettings {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + "; it must be at least 1");
    }
  }

  public PlannerSettings withThreads(int value) {
    return new PlannerSettings(value, seed, scratch, paper, learn);
  }

  public PlannerSettings withSeed(long value) {
    return new PlannerSettings(threads, value, scratch, paper, learn);
  }

  public PlannerSettings withScratch(boolean value) {
    return new PlannerSettings(threads, seed, value, paper, learn);
  }

  public PlannerSettings withPaper(boolean value) {
    return new PlannerSettings(threads, seed, scratch, value, learn);
  }

  public PlannerSettings withLearn(boolean value) {
    return new PlannerSettings(threads, seed, scratch, paper, value);
  }
}
