package rosjava.ert.planning;

import java.util.function.BooleanSupplier;
import rosjava.ert.planning.PlanResult.Reason;

/** When a request must end, and the refusal that it then gets. Threads may share it. */
final class Deadline {
  /** The optimiser leaves the rest of the planning time to the proof. */
  private static final double OPTIMISING_SHARE = 0.85;

  private final PlanRequest request;
  private final Stopwatch watch;
  private final BooleanSupplier cancelled;
  private final long timeoutNanos;

  Deadline(PlanRequest request, Stopwatch watch, BooleanSupplier cancelled) {
    this.request = request;
    this.watch = watch;
    this.cancelled = cancelled;
    timeoutNanos =
        request.timeout().toSeconds() > Integer.MAX_VALUE
            ? Long.MAX_VALUE
            : request.timeout().toNanos();
  }

  boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  boolean hasPassed() {
    return watch.elapsedNanos() > timeoutNanos || isCancelled();
  }

  boolean isNear() {
    return watch.elapsedNanos() > OPTIMISING_SHARE * timeoutNanos || isCancelled();
  }

  Refusal refusal() {
    return isCancelled()
        ? new Refusal(Reason.CANCELLED, "the request was cancelled")
        : new Refusal(
            Reason.TIMED_OUT,
            "found no motion for group '%s' within %s s; the goal may be walled in, or need more time"
                .formatted(request.group().name(), timeoutNanos / 1e9));
  }
}
