package rosjava.ert.ros.action;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.RosClock;
import rosjava.ert.ros.message.ActionType;
import rosjava.ert.ros.message.WireReader;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatus;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatusArray;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * The states of a server's goals, and the three topics that tell of them. Any thread may use it;
 * messages leave under the lock, so no client sees a goal go backwards.
 */
final class GoalBoard<R, F> {
  private static final long LISTED_NANOS = Duration.ofSeconds(5).toNanos();
  private static final int LARGEST_EMPTY_RESULT_BYTES = 1 << 16;

  private final RosClock clock;
  private final R emptyResult;
  private final Publisher<GoalStatusArray> statuses;
  private final Publisher<ActionMessage<GoalStatus, R>> results;
  private final Publisher<ActionMessage<GoalStatus, F>> feedback;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  private record Row(GoalID id, GoalState state, String text, long sinceNanos) {
    GoalStatus status() {
      return new GoalStatus(id, state.code(), text);
    }

    /** A recalling row stands for a goal that was cancelled but has yet to arrive. */
    boolean hasExpired() {
      return (state.isTerminal() || state == GoalState.RECALLING)
          && System.nanoTime() - sinceNanos > LISTED_NANOS;
    }
  }

  GoalBoard(Node node, String name, ActionType<?, R, F> type) {
    clock = node.clock();
    // On the wire, every message's default value is a run of zeros.
    var zeros = new WireReader(new byte[LARGEST_EMPTY_RESULT_BYTES]);
    emptyResult = type.result().preferred().reader().apply(zeros);
    results = node.newPublisher(name + "/result", ActionMessage.resultType(type));
    feedback = node.newPublisher(name + "/feedback", ActionMessage.feedbackType(type));
    statuses = node.newLatchedPublisher(name + "/status", GoalStatusArray.TYPE);
  }

  synchronized Optional<GoalState> stateOf(GoalID id) {
    return Optional.ofNullable(rows.get(id.id())).map(Row::state);
  }

  synchronized boolean isUnfinished(GoalID id) {
    return stateOf(id).filter(state -> !state.isTerminal()).isPresent();
  }

  /** Lists a goal. Clients learn of it with the next status. */
  synchronized void list(GoalID id, GoalState state) {
    put(id, state, "");
  }

  /** Moves a goal on if it is in the expected state, and returns whether it was. Sends nothing. */
  synchronized boolean advance(GoalID id, GoalState expected, GoalState next) {
    if (!stateOf(id).equals(Optional.of(expected))) {
      return false;
    }
    put(id, next, "");
    return true;
  }

  /** Ends a goal, unless it has ended already. */
  synchronized void end(GoalID id, GoalState state, R result, String text) {
    if (isUnfinished(id)) {
      results.publish(
          new ActionMessage<>(header(), new GoalStatus(id, state.code(), text), result));
      put(id, state, text);
      publishStatus();
    }
  }

  /** Ends a goal for which no handler has made a result. */
  void endEmpty(GoalID id, GoalState state, String text) {
    end(id, state, emptyResult, text);
  }

  synchronized void publishFeedback(GoalID id, F progress) {
    Row row = rows.get(id.id());
    if (row != null) {
      feedback.publish(new ActionMessage<>(header(), row.status(), progress));
    }
  }

  synchronized void publishStatus() {
    rows.values().removeIf(Row::hasExpired);
    List<GoalStatus> list = rows.values().stream().map(Row::status).toList();
    statuses.publish(new GoalStatusArray(header(), list));
  }

  void close() {
    List.of(results, feedback, statuses).forEach(Publisher::close);
  }

  private void put(GoalID id, GoalState state, String text) {
    rows.put(id.id(), new Row(id, state, text, System.nanoTime()));
  }

  private Header header() {
    return Header.DEFAULT.withStamp(clock.now());
  }
}
