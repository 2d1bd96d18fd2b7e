package rosjava.ert.ros.action;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;

/**
 * The goal that a server's handler is working on. Any thread may use it. The first of {@link
 * #succeed}, {@link #abort} and {@link #preempt} ends the goal; later calls do nothing.
 */
public final class ServerGoal<G, R, F> {
  /** How actionlib's Python client ends an id: with a count, and the time in milliseconds. */
  private static final Pattern PYTHON_ID = Pattern.compile("-\\d{1,20}-\\d{1,20}\\.\\d{3}$");

  /**
   * Python's SimpleActionClient sends a goal before it stores the handle, and discards a result
   * that comes in between; it then waits for ever. Each busy thread of its process can keep it from
   * the interpreter for 5 ms.
   */
  private static final long PYTHON_QUIET_NANOS = 25_000_000;

  /** The C++ client has the same gap, but only logs an error about it. */
  private static final long QUIET_NANOS = 1_000_000;

  private final long arrivalNanos = System.nanoTime();
  private final long quietNanos;
  private final GoalBoard<R, F> board;
  private final GoalID id;
  private final G goal;
  private final List<Runnable> cancelActions = new ArrayList<>();
  private volatile boolean cancelRequested;
  private volatile Optional<G> successor = Optional.empty();

  ServerGoal(GoalBoard<R, F> board, GoalID id, G goal) {
    this.board = board;
    this.id = id;
    this.goal = goal;
    quietNanos = PYTHON_ID.matcher(id.id()).find() ? PYTHON_QUIET_NANOS : QUIET_NANOS;
  }

  public GoalID id() {
    return id;
  }

  public G goal() {
    return goal;
  }

  /** Whether a client's cancel, a newer goal or shutting down asks this goal to stop. */
  public boolean isCancelRequested() {
    return cancelRequested;
  }

  /** The newest goal that waits for this one to end, if any. It is set before the cancel shows. */
  public Optional<G> successor() {
    return successor;
  }

  /** Runs the action when a cancel is requested, or now if one has been. It must not block. */
  public void onCancel(Runnable action) {
    synchronized (this) {
      if (!cancelRequested) {
        cancelActions.add(action);
        return;
      }
    }
    action.run();
  }

  /** Tells clients of progress; also allowed after the end, which MoveIt uses to say "idle". */
  public void publishFeedback(F feedback) {
    board.publishFeedback(id, feedback);
  }

  public void succeed(R result, String text) {
    end(GoalState.SUCCEEDED, result, text);
  }

  public void abort(R result, String text) {
    end(GoalState.ABORTED, result, text);
  }

  public void preempt(R result, String text) {
    end(GoalState.PREEMPTED, result, text);
  }

  private void end(GoalState state, R result, String text) {
    while (quietNanosLeft() > 0) {
      LockSupport.parkNanos(quietNanosLeft());
    }
    board.end(id, state, result, text);
  }

  /** How much longer the client may not be ready to hear of this goal; negative once it is. */
  long quietNanosLeft() {
    return quietNanos - (System.nanoTime() - arrivalNanos);
  }

  void replaceBy(G newer) {
    successor = Optional.of(newer);
  }

  void requestCancel() {
    synchronized (this) {
      if (cancelRequested) {
        return;
      }
      cancelRequested = true;
    }
    cancelActions.forEach(Runnable::run);
  }
}
