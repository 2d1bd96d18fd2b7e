package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.action.ActionClient;
import rosjava.ert.ros.action.ClientGoal;
import rosjava.ert.ros.action.GoalState;
import rosjava.ert.ros.message.ActionType;

/** The connection to one controller, which may appear at any time. */
final class ControllerLink<G, R, F> {
  /** How often a running motion is looked at. */
  static final Duration POLL = Duration.ofMillis(2);

  private static final Duration CANCEL_PATIENCE = Duration.ofMillis(500);

  private final Controller controller;
  private final ActionClient<G, R, F> client;
  private final Function<R, String> describe;
  private final AtomicBoolean othersEnded = new AtomicBoolean();
  private final AtomicBoolean othersPreempted = new AtomicBoolean();

  /** {@code describe} puts a result into words. */
  ControllerLink(
      Node node, Controller controller, ActionType<G, R, F> type, Function<R, String> describe) {
    this.controller = controller;
    this.describe = describe;
    client = new ActionClient<>(node, controller.action(), type);
    client.onOthersEnding(
        state -> {
          othersEnded.set(true);
          othersPreempted.compareAndSet(false, state == GoalState.PREEMPTED);
        });
  }

  /** Whether another client's goal has ended since this was last asked. */
  boolean takeOthersEnding() {
    return othersEnded.getAndSet(false);
  }

  /** Whether another client's goal has been preempted since this was last asked. */
  boolean takeOthersPreemption() {
    return othersPreempted.getAndSet(false);
  }

  boolean awaitServer(Duration patience) throws InterruptedException {
    return client.waitForServer(patience);
  }

  Running send(G goal, Consumer<F> onFeedback) {
    ClientGoal<R> sent = client.sendGoal(goal, onFeedback);
    return new Running(sent.outcome().thenApply(this::judge), sent::cancel);
  }

  private Outcome judge(rosjava.ert.ros.action.GoalOutcome<R> ending) {
    boolean excused =
        ending.state() == GoalState.ABORTED
            && controller.isGripper()
            && controller.gripper().allowFailure();
    String detail = ending.result().map(result -> " with " + describe.apply(result)).orElse("");
    String cause =
        (controller.name() + " ended the motion as " + ending.state() + detail).strip()
            + (ending.text().isEmpty() ? "" : ": " + ending.text());
    return switch (ending.state()) {
      case SUCCEEDED -> Outcome.SUCCESS;
      case PREEMPTED, RECALLED -> new Outcome(MoveItErrorCodes.PREEMPTED, cause);
      default -> excused ? Outcome.SUCCESS : new Outcome(MoveItErrorCodes.CONTROL_FAILED, cause);
    };
  }

  /** A goal at the controller. Closing it cancels it, unless it has ended. */
  static final class Running implements AutoCloseable {
    private final CompletableFuture<Outcome> ending;
    private final Runnable cancel;
    private boolean cancelled;
    private boolean awaited;

    private Running(CompletableFuture<Outcome> ending, Runnable cancel) {
      this.ending = ending;
      this.cancel = cancel;
    }

    /** The goal's own outcome, or the first reason to stop waiting for it. */
    Outcome await(Supplier<Optional<Outcome>> reasonToStop) throws InterruptedException {
      Optional<Outcome> outcome = Optional.empty();
      while (outcome.isEmpty()) {
        outcome = await(POLL).or(reasonToStop);
      }
      return outcome.get();
    }

    Optional<Outcome> await(Duration patience) throws InterruptedException {
      try {
        return Optional.of(ending.get(patience.toNanos(), TimeUnit.NANOSECONDS));
      } catch (TimeoutException e) {
        return Optional.empty();
      } catch (ExecutionException e) {
        throw new IllegalStateException("a goal's outcome never fails", e);
      }
    }

    boolean hasEnded() {
      return ending.isDone();
    }

    Optional<Outcome> outcome() {
      return hasEnded() ? Optional.of(ending.join()) : Optional.empty();
    }

    /** Cancels the goal, unless it has ended, and does not wait. */
    void cancel() {
      if (!hasEnded() && !cancelled) {
        cancelled = true;
        cancel.run();
      }
    }

    @Override
    public void close() {
      cancel();
      if (awaited) {
        return;
      }
      awaited = true;
      try {
        await(CANCEL_PATIENCE);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
