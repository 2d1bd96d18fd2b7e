package rosjava.ert.ros.action;

import java.util.concurrent.CompletableFuture;

/** A goal that has been sent. Any thread may use it. */
public final class ClientGoal<R> {
  private final CompletableFuture<GoalOutcome<R>> outcome;
  private final Runnable cancel;

  ClientGoal(CompletableFuture<GoalOutcome<R>> outcome, Runnable cancel) {
    this.outcome = outcome;
    this.cancel = cancel;
  }

  /** Completes, never exceptionally, with the server's result or when the goal is lost. */
  public CompletableFuture<GoalOutcome<R>> outcome() {
    return outcome.copy();
  }

  /** Asks the server to stop; the outcome says what it did. */
  public void cancel() {
    cancel.run();
  }
}
