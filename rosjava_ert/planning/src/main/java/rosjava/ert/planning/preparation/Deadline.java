package rosjava.ert.planning.preparation;

import java.util.function.BooleanSupplier;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlanningFailure;

/** When a request must end, and the refusal that it then gets. Threads may share it. */
public final class Deadline {
  /** The optimiser leaves the rest of the planning time to the proof. */
  private static final double OPTIMISING_SHARE = 0.85;

  private final PlanRequest request;
  private final Stopwatch watch;
  private final BooleanSupplier cancelled;
  private final long timeoutNanos;

  public Deadline(PlanRequest request, Stopwatch watch, BooleanSupplier cancelled) {
    this.request = request;
    this.watch = watch;
    this.cancelled = cancelled;
    timeoutNanos =
        request.timeout().toSeconds() > Integer.MAX_VALUE
            ? Long.MAX_VALUE
            : request.timeout().toNanos();
  }

  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  public boolean hasPassed() {
    return watch.elapsedNanos() > timeoutNanos || isCancelled();
  }

  public boolean isNear() {
    return watch.elapsedNanos() > OPTIMISING_SHARE * timeoutNanos || isCancelled();
  }

  public PlanningFailure refusal() {
    return isCancelled()
        ? new PlanningFailure(Reason.CANCELLED, "the request was cancelled")
        : new PlanningFailure(
            Reason.TIMED_OUT,
            "found no motion for group '%s' within %s s; the goal may be walled in, or need more time"
                .formatted(request.group().name(), timeoutNanos / 1e9));
  }
}
