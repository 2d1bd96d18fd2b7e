package rosjava.ert.planning;

import java.util.List;
import rosjava.ert.planning.collision.Filters;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.collision.Tolerances;

/** What the searches of one race share. Nothing in it is written to. */
final class Problem {
  final double[] start;

  /** The nearest first. */
  final List<double[]> goals;

  private final Filters filters;
  private final Tolerances tolerances;
  private final double step;

  Problem(
      double[] start, List<double[]> goals, Filters filters, Tolerances tolerances, double step) {
    this.start = start;
    this.goals = goals;
    this.filters = filters;
    this.tolerances = tolerances;
    this.step = step;
  }

  MotionChecker newChecker() {
    MotionChecker checker = new MotionChecker(filters, tolerances);
    checker.setStep(step);
    return checker;
  }
}
