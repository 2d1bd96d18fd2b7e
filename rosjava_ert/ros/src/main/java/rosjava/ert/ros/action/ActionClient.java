package rosjava.ert.ros.action;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.Subscriber;
import rosjava.ert.ros.message.ActionType;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatus;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatusArray;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * Sends goals to an action server. Any thread may use it. Feedback and outcomes are delivered one
 * at a time, so their handlers must not wait for another goal of the same client.
 */
public final class ActionClient<G, R, F> implements AutoCloseable {
  private static final Duration WATCH_PERIOD = Duration.ofMillis(200);
  private static final long POLL_MILLIS = 5;

  /** A result travels on another connection than the status that no longer lists its goal. */
  private static final long RESULT_GRACE_NANOS = Duration.ofSeconds(1).toNanos();

  private final Node node;
  private final String name;
  private final String idPrefix;
  private final AtomicLong count = new AtomicLong();
  private final Map<String, Tracked> tracked = new ConcurrentHashMap<>();
  private final Executor events;
  private final Publisher<ActionMessage<GoalID, G>> goals;
  private final Publisher<GoalID> cancels;
  private final Subscriber<?> statuses;
  private final Subscriber<?> results;
  private final Subscriber<?> feedback;
  private final Future<?> watch;
  private volatile boolean statusSeen;
  private volatile boolean closed;
  private volatile Consumer<GoalState> othersEndings = state -> {};

  /** Connects in the background. A node has one client for each action. */
  public ActionClient(Node node, String action, ActionType<G, R, F> type) {
    this.node = node;
    name = node.resolve(action);
    idPrefix = node.name() + "-" + UUID.randomUUID() + "-";
    events = node.newOrderedExecutor(name);
    goals = node.newPublisher(name + "/goal", ActionMessage.goalType(type));
    cancels = node.newPublisher(name + "/cancel", GoalID.TYPE);
    results =
        node.newSubscriber(
            name + "/result", ActionMessage.resultType(type), this::onResult, events);
    feedback =
        node.newSubscriber(
            name + "/feedback", ActionMessage.feedbackType(type), this::onFeedback, events);
    statuses = node.newSubscriber(name + "/status", GoalStatusArray.TYPE, this::onStatus, events);
    watch = node.repeat(WATCH_PERIOD, this::findLostGoals);
    node.onShutdown(this::abandon);
  }

  /** Whether one node is connected on all five topics, and a status has come. */
  public boolean isServerConnected() {
    return server().isPresent();
  }

  /** Waits until the server is connected; false if it was not in time. */
  public boolean waitForServer(Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    while (!isServerConnected() && !closed && System.nanoTime() - deadline < 0) {
      Thread.sleep(POLL_MILLIS);
    }
    return isServerConnected();
  }

  /** Sends a goal. Without a connected server nothing is sent, and the goal is lost at once. */
  public ClientGoal<R> sendGoal(G goal) {
    return sendGoal(goal, ignored -> {});
  }

  /** Sends a goal, and hands its feedback to a handler. */
  public ClientGoal<R> sendGoal(G goal, Consumer<F> onFeedback) {
    RosTime now = node.clock().now();
    String id = idPrefix + count.incrementAndGet();
    var entry = new Tracked(id, server().orElse(""), onFeedback);
    tracked.put(id, entry);
    if (entry.server.isEmpty() || closed) {
      entry.lose("no server is connected to " + name);
    } else {
      // The server stamps the id. By our clock, it could seem older than the goal before it.
      var unstamped = new GoalID(RosTime.ZERO, id);
      goals.publish(new ActionMessage<>(Header.DEFAULT.withStamp(now), unstamped, goal));
    }
    return new ClientGoal<>(entry.outcome, () -> cancels.publish(new GoalID(RosTime.ZERO, id)));
  }

  /** Tells a handler how each goal of another client ends at this server. */
  public void onOthersEnding(Consumer<GoalState> handler) {
    othersEndings = handler;
  }

  /** Cancels the goals that have not ended, which are then lost, and withdraws the topics. */
  @Override
  public void close() {
    abandon();
    List.of(statuses, results, feedback).forEach(Subscriber::close);
    goals.close();
    cancels.close();
  }

  private void abandon() {
    closed = true;
    watch.cancel(true);
    for (Tracked goal : tracked.values()) {
      goal.lose("the client of " + name + " was closed");
    }
  }

  private Optional<String> server() {
    Set<String> nodes = new HashSet<>(statuses.publishers());
    nodes.retainAll(results.publishers());
    nodes.retainAll(feedback.publishers());
    nodes.retainAll(goals.subscribers());
    nodes.retainAll(cancels.subscribers());
    return nodes.stream().filter(any -> statusSeen && !closed).findAny();
  }

  private void onResult(ActionMessage<GoalStatus, R> message) {
    GoalStatus status = message.tag();
    Tracked goal = tracked.get(status.goalId().id());
    if (goal != null) {
      GoalState state = GoalState.of(status.status());
      goal.end(new GoalOutcome<>(state, status.text(), Optional.of(message.body())));
    } else if (!status.goalId().id().startsWith(idPrefix)) {
      othersEndings.accept(GoalState.of(status.status()));
    }
  }

  private void onFeedback(ActionMessage<GoalStatus, F> message) {
    Tracked goal = tracked.get(message.tag().goalId().id());
    if (goal != null) {
      goal.onFeedback.accept(message.body());
    }
  }

  private void onStatus(GoalStatusArray message) {
    statusSeen = true;
    for (Tracked goal : tracked.values()) {
      if (message.statusList().stream().anyMatch(each -> each.goalId().id().equals(goal.id))) {
        goal.listed = true;
        goal.lastListedNanos = System.nanoTime();
      } else if (goal.listed && System.nanoTime() - goal.lastListedNanos > RESULT_GRACE_NANOS) {
        goal.lose(goal.server + " no longer lists the goal, and sent no result");
      }
    }
  }

  private void findLostGoals() {
    for (Tracked goal : tracked.values()) {
      if (!results.publishers().contains(goal.server)) {
        // Queued, so that a result which arrived before the connection closed comes first.
        events.execute(() -> goal.lose("the connection to " + goal.server + " closed"));
      }
    }
  }

  /** A goal that has not ended. Its mutable fields belong to {@code events}. */
  private final class Tracked {
    final String id;
    final String server;
    final Consumer<F> onFeedback;
    final CompletableFuture<GoalOutcome<R>> outcome = new CompletableFuture<>();
    boolean listed;
    long lastListedNanos;

    Tracked(String id, String server, Consumer<F> onFeedback) {
      this.id = id;
      this.server = server;
      this.onFeedback = onFeedback;
    }

    /** Cancels the goal too, since a server that we no longer hear may still be working on it. */
    void lose(String cause) {
      // Forgotten first, so that a prompt answer to the cancel cannot decide the outcome.
      if (tracked.remove(id) != null) {
        cancels.publish(new GoalID(RosTime.ZERO, id));
        outcome.complete(new GoalOutcome<>(GoalState.LOST, cause, Optional.empty()));
      }
    }

    void end(GoalOutcome<R> how) {
      tracked.remove(id);
      outcome.complete(how);
    }
  }
}
