package rosjava.ert.planning;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.Filters;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.collision.Tolerances;
import rosjava.ert.planning.constraint.Corridor;

/** What the searches of one race share. Nothing in it is written to. */
final class Problem {
  final double[] start;

  /** The nearest first. */
  final List<double[]> goals;

  private final List<double[]> ends;
  private final Filters filters;
  private final Tolerances tolerances;
  private final @Nullable PathLimits path;

  Problem(double[] start, List<double[]> goals, Filters filters, @Nullable PathLimits path) {
    this.start = start;
    this.goals = goals;
    this.filters = filters;
    this.path = path;
    ends = new ArrayList<>(goals);
    ends.add(start);
    tolerances = MotionChecker.tolerancesAdmitting(filters, ends);
  }

  /** What one thread tests motions with; there is no corridor without path constraints. */
  record Tests(MotionChecker checker, @Nullable Corridor corridor, double step) {}

  Tests newTests(double step) {
    MotionChecker checker = new MotionChecker(filters, tolerances);
    checker.setStep(step);
    return new Tests(checker, path == null ? null : path.newCorridor(ends, checker), step);
  }
}
