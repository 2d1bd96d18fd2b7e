package rosjava.ert.cli;

import java.util.Optional;
import rosjava.ert.planning.problem.PlanResult;

/**
 * How the planner did on one problem of a benchmark.
 *
 * @param clearance the motion's least, in metres; of no meaning if there is no motion
 */
record Measurement(ProblemFiles problem, PlanResult result, double clearance) {
  Optional<PlanResult.Solved> solved() {
    return result instanceof PlanResult.Solved solved ? Optional.of(solved) : Optional.empty();
  }

  double planMillis() {
    return result.effort().search().toNanos() / 1e6;
  }

  double totalMillis() {
    return result.effort().total().toNanos() / 1e6;
  }
}
