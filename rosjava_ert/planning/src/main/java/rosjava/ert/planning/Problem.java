package rosjava.ert.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.Filters;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.collision.MotionTest;
import rosjava.ert.planning.collision.Tolerances;
import rosjava.ert.planning.constraint.Corridor;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.optimise.Optimiser;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Waypoint;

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
  record Tests(MotionChecker checker, @Nullable Corridor corridor, double step) {
    /** Tests collisions and path constraints. */
    MotionTest motionTest() {
      return corridor == null ? checker : corridor.guard();
    }
  }

  JointSpace space() {
    return filters.space();
  }

  /** The same problem with other goal states. */
  Problem withGoals(List<double[]> others) {
    return new Problem(start, others, filters, path);
  }

  /** No motion from rest at the start to a state is quicker than this. */
  double leastSeconds(RateLimits limits, double[] state) {
    return limits.leastSeconds(space(), start, state);
  }

  /** For one thread. */
  Optimiser newOptimiser(RateLimits limits, Waypoint from, double clearance, BooleanSupplier stop) {
    Corridor corridor = path == null ? null : newTests(MotionChecker.STEP).corridor();
    return new Optimiser(
        filters, corridor == null ? null : corridor.guard(), limits, from, clearance, stop);
  }

  Tests newTests(double step) {
    MotionChecker checker = new MotionChecker(filters, tolerances);
    checker.setStep(step);
    return new Tests(checker, path == null ? null : path.newCorridor(ends, checker), step);
  }
}
