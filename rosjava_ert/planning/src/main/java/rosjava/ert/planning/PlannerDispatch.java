package rosjava.ert.planning;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import rosjava.ert.planning.cartesian.FixedPathPlanner;
import rosjava.ert.planning.cartesian.LiftOff;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;

/** Hands each request to the planner that serves its kind. */
final class PlannerDispatch {
  private PlannerDispatch() {}

  /** {@code search} finds a free motion from a start that touches nothing. */
  static PlanResult plan(
      PlanRequest request,
      Function<PlanRequest, PlanResult> search,
      double clearance,
      BooleanSupplier cancelled) {
    if (request.planner().keepsShape()) {
      return FixedPathPlanner.plan(request, cancelled);
    }
    PlanResult result = search.apply(request);
    return result instanceof PlanResult.Failed failed
            && failed.reason() == PlanResult.Reason.START_IN_COLLISION
        ? LiftOff.plan(request, search, clearance, cancelled).orElse(result)
        : result;
  }
}
