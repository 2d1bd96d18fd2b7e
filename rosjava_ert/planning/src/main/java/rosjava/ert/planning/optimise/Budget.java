package rosjava.ert.planning.optimise;

import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.settings.EffortLevel;

/**
 * The work that a level of effort allows.
 *
 * @param goalTries for a pose goal, the tries for a state that is reached sooner
 * @param experiences how many of the seeds may come from the library
 * @param seeds how many candidates enter the first stage; {@code settled}, {@code refined} and
 *     {@code finished} say how many enter the later ones
 * @param patience a factor on the steps of those later stages
 * @param spans about how many cubics the finished motion has
 */
record Budget(
    int goalTries,
    int experiences,
    int seeds,
    int settled,
    int refined,
    int finished,
    int patience,
    int spans) {

  /** A moving arm cannot wait, so it gets less; and only for it does the first effort optimise. */
  static Budget of(EffortLevel effort, PlanRequest request) {
    boolean moving = !request.startsAtRest();
    return switch (request.isUrgent() ? EffortLevel.FIRST : effort) {
      case FIRST -> new Budget(0, 1, 2, 2, 1, 1, 1, 16);
      case BALANCED ->
          moving ? new Budget(8, 1, 4, 2, 2, 2, 1, 16) : new Budget(16, 2, 8, 4, 2, 2, 1, 20);
      case BEST -> new Budget(96, 16, 128, 32, 8, 4, 2, 32);
    };
  }
}
