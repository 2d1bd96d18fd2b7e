package rosjava.ert.ros.action;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.ros.testing.Eventually.PATIENCE;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.Trials;
import rosjava.ert.ros.TwoNodes;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.actionlib.TestAction;
import rosjava.ert.ros.msg.actionlib.TestAction.Feedback;
import rosjava.ert.ros.msg.actionlib.TestAction.Goal;
import rosjava.ert.ros.msg.actionlib.TestAction.Result;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatus;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatusArray;
import rosjava.ert.ros.msg.rosgraph_msgs.Clock;
import rosjava.ert.ros.msg.std_msgs.Header;

class ActionTest extends TwoNodes {
  private final BlockingQueue<Feedback> feedback = new LinkedBlockingQueue<>();

  private void serve(Consumer<ServerGoal<Goal, Result, Feedback>> handler) {
    var server = new ActionServer<>(alice, "twice", TestAction.TYPE, handler);
    alice.onShutdown(server::close);
  }

  private ActionClient<Goal, Result, Feedback> connect() throws InterruptedException {
    var client = new ActionClient<>(bob, "twice", TestAction.TYPE);
    assertThat(client.waitForServer(PATIENCE)).isTrue();
    return client;
  }

  private ClientGoal<Result> hold(ActionClient<Goal, Result, Feedback> client) throws Exception {
    ClientGoal<Result> goal = client.sendGoal(new Goal(0), feedback::add);
    next(feedback);
    return goal;
  }

  @Test
  void aNewerGoalPreemptsTheRunningOne() throws Exception {
    serve(Trials::twiceAction);
    var client = connect();
    ClientGoal<Result> first = hold(client);
    assertThat(client.sendGoal(new Goal(4)).outcome().get().result()).contains(new Result(8));
    assertThat(first.outcome().get().state()).isEqualTo(GoalState.PREEMPTED);
  }

  @Test
  void aFailingHandlerAbortsItsGoal() throws Exception {
    serve(goal -> goal.succeed(new Result(1 / goal.goal().goal()), ""));
    GoalOutcome<Result> outcome = connect().sendGoal(new Goal(0)).outcome().get();
    assertThat(outcome.state()).isEqualTo(GoalState.ABORTED);
    assertThat(outcome.text()).contains("ArithmeticException");
  }

  @Test
  void shuttingDownTheServerPreemptsItsGoal() throws Exception {
    serve(Trials::twiceAction);
    ClientGoal<Result> goal = hold(connect());
    alice.close();
    assertThat(goal.outcome().get().state()).isEqualTo(GoalState.PREEMPTED);
  }

  @Test
  void shuttingDownTheClientCancelsItsGoal() throws Exception {
    var ended = new LinkedBlockingQueue<Boolean>();
    Consumer<ServerGoal<Goal, Result, Feedback>> handler = Trials::twiceAction;
    serve(handler.andThen(goal -> ended.add(goal.isCancelRequested())));
    ClientGoal<Result> goal = hold(connect());
    bob.close();
    assertThat(next(ended)).isTrue();
    assertThat(goal.outcome().get().state()).isEqualTo(GoalState.LOST);
  }

  @Test
  void aGoalWithoutAServerIsLostAtOnce() {
    var client = new ActionClient<>(bob, "twice", TestAction.TYPE);
    assertThat(client.sendGoal(new Goal(1)).outcome().getNow(null).text())
        .isEqualTo("no server is connected to /twice");
  }

  @Test
  void aGoalThatTheServerForgetsIsLostAndCancelled() throws Exception {
    var listed = new AtomicReference<>(List.<GoalStatus>of());
    var statuses = alice.newPublisher("twice/status", GoalStatusArray.TYPE);
    alice.newPublisher("twice/result", ActionMessage.resultType(TestAction.TYPE));
    alice.newPublisher("twice/feedback", ActionMessage.feedbackType(TestAction.TYPE));
    var cancels = Trials.listen(alice, "twice/cancel", GoalID.TYPE);
    alice.newSubscriber(
        "twice/goal",
        ActionMessage.goalType(TestAction.TYPE),
        goal -> listed.set(List.of(GoalStatus.DEFAULT.withGoalId(goal.tag()))));
    alice.repeat(
        Duration.ofMillis(20),
        () ->
            statuses.publish(GoalStatusArray.DEFAULT.withStatusList(listed.getAndSet(List.of()))));
    assertThat(connect().sendGoal(new Goal(1)).outcome().get().text()).contains("no longer lists");
    assertThat(next(cancels).id()).startsWith("/bob-");
  }

  @Test
  void aCancelByStampDoesNotOutliveAJumpBackInTime() throws Exception {
    alice.parameters().set("/use_sim_time", true);
    var clock = alice.newLatchedPublisher("/clock", Clock.TYPE);
    try (Node node = Node.start(NodeConfiguration.loopback("simulated", master.uri()))) {
      node.onShutdown(
          new ActionServer<>(node, "twice", TestAction.TYPE, Trials::twiceAction)::close);
      var raw = new RawClient();
      clock.publish(new Clock(new RosTime(100, 0)));
      holds("the time", () -> !node.clock().now().isZero());
      raw.cancel("all so far", 100);
      holds("the cancel to be noted", () -> raw.lists("all so far", GoalState.RECALLING));

      clock.publish(new Clock(new RosTime(1, 0)));
      holds("the jump", () -> node.clock().jumpsBack() == 1);

      raw.send("after the reset", 1, 1);
      raw.expect("after the reset", GoalState.SUCCEEDED);
    }
  }

  @Test
  void followsActionlibsRulesForIdsAndStamps() throws Exception {
    serve(Trials::twiceAction);
    var raw = new RawClient();

    raw.cancel("early", 10);
    holds("the cancel to be noted", () -> raw.lists("early", GoalState.RECALLING));
    raw.send("early", 20, 1);
    raw.expect("early", GoalState.RECALLED);
    raw.send("covered by the stamp", 10, 1);
    raw.expect("covered by the stamp", GoalState.RECALLED);

    raw.send("held", 30, 0);
    holds("the goal to start", () -> raw.lists("held", GoalState.ACTIVE));
    raw.send("held", 31, 1);
    raw.send("older", 29, 1);
    raw.expect("older", GoalState.RECALLED);
    raw.cancel("", 30);
    raw.expect("held", GoalState.PREEMPTED);
  }

  @Test
  void aPythonClientIsGivenTimeToStoreItsHandle() throws Exception {
    serve(Trials::twiceAction);
    var raw = new RawClient();

    // The later ones find the code warm, and would be answered sooner.
    for (int count = 1; count <= 10; count++) {
      String id = "/script_71_1797752469-" + count + "-1797752469.716";
      long sent = System.nanoTime();
      raw.send(id, count, 1);
      raw.expect(id, GoalState.SUCCEEDED);
      assertThat(Duration.ofNanos(System.nanoTime() - sent)).isGreaterThan(Duration.ofMillis(25));
    }
  }

  /** Chooses its own ids and stamps. */
  private final class RawClient {
    private final Publisher<ActionMessage<GoalID, Goal>> goals =
        bob.newPublisher("twice/goal", ActionMessage.goalType(TestAction.TYPE));
    private final Publisher<GoalID> cancels = bob.newPublisher("twice/cancel", GoalID.TYPE);
    private final BlockingQueue<ActionMessage<GoalStatus, Result>> results =
        new LinkedBlockingQueue<>();
    private final BlockingQueue<GoalStatusArray> statuses =
        Trials.listen(bob, "twice/status", GoalStatusArray.TYPE);

    RawClient() {
      var link =
          bob.newSubscriber(
              "twice/result", ActionMessage.resultType(TestAction.TYPE), results::add);
      holds(
          "the server",
          () -> goals.hasSubscribers() && cancels.hasSubscribers() && !link.publishers().isEmpty());
    }

    void send(String id, int stamp, int value) {
      var tag = new GoalID(new RosTime(stamp, 0), id);
      goals.publish(new ActionMessage<>(Header.DEFAULT, tag, new Goal(value)));
    }

    void cancel(String id, int stamp) {
      cancels.publish(new GoalID(new RosTime(stamp, 0), id));
    }

    boolean lists(String id, GoalState state) {
      return statuses.stream()
          .flatMap(each -> each.statusList().stream())
          .anyMatch(each -> each.goalId().id().equals(id) && each.status() == state.code());
    }

    void expect(String id, GoalState state) throws InterruptedException {
      GoalStatus status = next(results).tag();
      assertThat(status.goalId().id()).isEqualTo(id);
      assertThat(status.status()).isEqualTo(state.code());
    }
  }
}
