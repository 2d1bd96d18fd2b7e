package rosjava.ert.planning.preparation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.collision.filter.Tolerances;
import rosjava.ert.planning.constraint.Corridor;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.trajectory.RateLimits;

/** What the searches of one race share. Nothing in it is written to. */
public final class SearchProblem {
  public final double[] start;

  /** The nearest first. */
  public final List<double[]> goals;

  private final List<double[]> ends;
  public final Filters filters;
  private final Tolerances tolerances;
  public final @Nullable PathLimits path;

  public SearchProblem(
      double[] start, List<double[]> goals, Filters filters, @Nullable PathLimits path) {
    this.start = start;
    this.goals = goals;
    this.filters = filters;
    this.path = path;
    ends = new ArrayList<>(goals);
    ends.add(start);
    tolerances = MotionChecker.tolerancesAdmitting(filters, ends);
  }

  /** What one thread tests motions with; there is no corridor without path constraints. */
  public record Tests(MotionChecker checker, @Nullable Corridor corridor, double step) {
    /** Tests collisions and path constraints. */
    public MotionValidator motionTest() {
      return corridor == null ? checker : corridor.guard();
    }
  }

  public JointSpace space() {
    return filters.space();
  }

  /** The same problem with other goal states. */
  public SearchProblem withGoals(List<double[]> others) {
    return new SearchProblem(start, others, filters, path);
  }

  /** No motion from rest at the start to a state is quicker than this. */
  public double leastSeconds(RateLimits limits, double[] state) {
    return limits.leastSeconds(space(), start, state);
  }

  public Tests newTests(double step) {
    MotionChecker checker = new MotionChecker(filters, tolerances);
    checker.setStep(step);
    return new Tests(checker, path == null ? null : path.newCorridor(ends, checker), step);
  }
}
