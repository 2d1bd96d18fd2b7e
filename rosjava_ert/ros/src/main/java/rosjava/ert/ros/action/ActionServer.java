package rosjava.ert.ros.action;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Subscriber;
import rosjava.ert.ros.message.ActionType;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;

/**
 * Serves an action one goal at a time, as actionlib's {@code SimpleActionServer} does: a newer goal
 * asks the running one to stop, and starts when its handler has returned.
 */
public final class ActionServer<G, R, F> implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ActionServer.class);
  private static final Duration STATUS_PERIOD = Duration.ofMillis(200);
  private static final long STOP_SECONDS = 2;

  private final Node node;
  private final String name;
  private final Consumer<ServerGoal<G, R, F>> handler;
  private final GoalBoard<R, F> board;
  private final Executor runner;
  private final Executor requests;
  private final List<Subscriber<?>> subscribers;
  private final Future<?> heartbeat;
  private final List<ServerGoal<G, R, F>> unfinished = new ArrayList<>();
  private RosTime cancelledUpTo = RosTime.ZERO;
  private int jumpsBack;
  private boolean stopped;

  /**
   * Starts serving. The handler may block, and must end its goal before it returns; if it does not,
   * or throws, the goal is aborted with an empty result.
   */
  public ActionServer(
      Node node, String action, ActionType<G, R, F> type, Consumer<ServerGoal<G, R, F>> handler) {
    this.node = node;
    this.handler = handler;
    name = node.resolve(action);
    board = new GoalBoard<>(node, name, type);
    runner = node.newOrderedExecutor(name);
    requests = node.newOrderedExecutor(name);
    subscribers =
        List.of(
            node.newSubscriber(
                name + "/goal", ActionMessage.goalType(type), this::onGoal, requests),
            node.newSubscriber(name + "/cancel", GoalID.TYPE, this::onCancel, requests));
    board.publishStatus();
    heartbeat = node.repeat(STATUS_PERIOD, board::publishStatus);
    node.onShutdown(this::stop);
  }

  /** Cancels the running goal, gives it a moment to end, and withdraws the topics. */
  @Override
  public void close() {
    stop();
    subscribers.forEach(Subscriber::close);
    board.close();
  }

  private synchronized void onGoal(ActionMessage<GoalID, G> message) {
    followTheClock();
    RosTime stamp = message.tag().stamp();
    GoalID id = completed(message.tag());
    Optional<GoalState> known = board.stateOf(id);
    if (known.isPresent() && known.get() != GoalState.RECALLING) {
      return;
    }
    board.list(id, GoalState.PENDING);
    unfinished.removeIf(goal -> !board.isUnfinished(goal.id()));
    if (stopped) {
      board.endEmpty(id, GoalState.REJECTED, "the server is shutting down");
    } else if (known.isPresent() || (!stamp.isZero() && !stamp.isAfter(cancelledUpTo))) {
      board.endEmpty(id, GoalState.RECALLED, "cancelled before it arrived");
    } else if (unfinished.stream().anyMatch(goal -> goal.id().stamp().isAfter(id.stamp()))) {
      board.endEmpty(id, GoalState.RECALLED, "a goal with a later stamp is being served");
    } else {
      for (ServerGoal<G, R, F> older : unfinished) {
        older.replaceBy(message.body());
        cancel(older, "replaced by a newer goal");
      }
      var goal = new ServerGoal<>(board, id, message.body());
      unfinished.add(goal);
      runner.execute(() -> run(goal));
    }
  }

  /** A cancel from before time went back would otherwise cover every goal until time caught up. */
  private void followTheClock() {
    int jumps = node.clock().jumpsBack();
    if (jumps != jumpsBack) {
      jumpsBack = jumps;
      cancelledUpTo = RosTime.ZERO;
    }
  }

  /** A client may leave the id and the stamp to the server. */
  private GoalID completed(GoalID id) {
    return new GoalID(
        id.stamp().isZero() ? node.clock().now() : id.stamp(),
        id.id().isEmpty() ? node.name() + "-" + UUID.randomUUID() : id.id());
  }

  private synchronized void onCancel(GoalID request) {
    followTheClock();
    boolean all = request.id().isEmpty() && request.stamp().isZero();
    for (ServerGoal<G, R, F> goal : unfinished) {
      boolean byStamp = !request.stamp().isZero() && !goal.id().stamp().isAfter(request.stamp());
      if (all || byStamp || goal.id().id().equals(request.id())) {
        cancel(goal, "cancelled before it started");
      }
    }
    if (!request.id().isEmpty() && board.stateOf(request).isEmpty()) {
      board.list(request, GoalState.RECALLING);
    }
    if (request.stamp().isAfter(cancelledUpTo)) {
      cancelledUpTo = request.stamp();
    }
  }

  private synchronized void cancel(ServerGoal<G, R, F> goal, String recallText) {
    if (board.stateOf(goal.id()).equals(Optional.of(GoalState.PENDING))) {
      board.endEmpty(goal.id(), GoalState.RECALLED, recallText);
    } else if (board.advance(goal.id(), GoalState.ACTIVE, GoalState.PREEMPTING)) {
      goal.requestCancel();
      board.publishStatus();
    }
  }

  private synchronized boolean activate(ServerGoal<G, R, F> goal) {
    return board.advance(goal.id(), GoalState.PENDING, GoalState.ACTIVE);
  }

  private void run(ServerGoal<G, R, F> goal) {
    if (!activate(goal)) {
      return;
    }
    CompletableFuture.delayedExecutor(goal.quietNanosLeft(), TimeUnit.NANOSECONDS, requests)
        .execute(board::publishStatus);
    String failure = "the handler returned without ending the goal";
    try {
      handler.accept(goal);
    } catch (RuntimeException | Error e) {
      LOG.error("the handler of {} failed", name, e);
      failure = e.toString();
    }
    board.endEmpty(goal.id(), GoalState.ABORTED, failure);
  }

  private void stop() {
    synchronized (this) {
      if (stopped) {
        return;
      }
      stopped = true;
      unfinished.forEach(goal -> cancel(goal, "the server is shutting down"));
    }
    var idle = new CountDownLatch(1);
    runner.execute(idle::countDown);
    try {
      if (!idle.await(STOP_SECONDS, TimeUnit.SECONDS)) {
        LOG.warn("the handler of {} has not stopped {} s after a cancel", name, STOP_SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    heartbeat.cancel(true);
  }
}
