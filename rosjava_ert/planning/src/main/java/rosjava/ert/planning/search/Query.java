package rosjava.ert.planning.search;

import java.util.List;
import java.util.SplittableRandom;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.model.JointSpace;

/**
 * What one {@link Search} works with. The start and the goals are free, and are never written to.
 */
public final class Query {
  final double[] start;
  final List<double[]> goals;
  final MotionChecker checker;
  final JointSpace space;
  final SplittableRandom random;

  public Query(
      double[] start, List<double[]> goals, MotionChecker checker, SplittableRandom random) {
    this.start = start;
    this.goals = goals;
    this.checker = checker;
    this.space = checker.space();
    this.random = random;
  }
}
