package rosjava.ert.ros.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.ros.Trials.listen;
import static rosjava.ert.ros.testing.Eventually.PATIENCE;
import static rosjava.ert.ros.testing.Eventually.next;

import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.Trials;
import rosjava.ert.ros.action.ActionClient;
import rosjava.ert.ros.action.ActionMessage;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ClientGoal;
import rosjava.ert.ros.action.GoalOutcome;
import rosjava.ert.ros.action.GoalState;
import rosjava.ert.ros.logging.Rosout;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.msg.actionlib.TestAction;
import rosjava.ert.ros.msg.actionlib.TestAction.Goal;
import rosjava.ert.ros.msg.actionlib.TestAction.Result;
import rosjava.ert.ros.msg.rosgraph_msgs.Log;
import rosjava.ert.ros.msg.trial.Reading;
import rosjava.ert.ros.msg.trial.Twice;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.RosShell;

/** Topics, services and actions, each way, with rospy at the other end. */
class RospyIT extends RealPeers {
  @AutoClose private final Master master = Master.start(0);

  @Override
  String masterUri() {
    return master.uri();
  }

  @Test
  void oneTopicServesBothLayoutsAtOnceAndNeverReadsAThird() throws Exception {
    Rosout.attach(node);
    var log = listen(node, "/rosout", Log.TYPE);
    LoggerFactory.getLogger("trial").warn("the log is connected");
    next(log);
    node.newLatchedPublisher("ping", Reading.TYPE).publish(new Reading("m", 41));
    var answers = listen(node, "pong", Reading.TYPE);
    rospy("relay", "alien");
    String warning = "";
    while (!warning.startsWith("cannot read /pong from /peer")) {
      warning = next(log).msg();
    }
    assertThat(warning).contains(Reading.NOETIC.md5(), Reading.MELODIC.md5());

    rospy("relay", "noetic");
    rospy("relay", "melodic");
    assertThat(next(answers).value()).isEqualTo(42);
    assertThat(next(answers).value()).isEqualTo(42);
  }

  @Test
  void aBurstIsNotThinned() throws Exception {
    var received = listen(node, "burst", Reading.TYPE);
    rospy("burst", "melodic");
    for (int i = 0; i < 5000; i++) {
      assertThat(next(received).value()).isEqualTo(i);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"noetic", "melodic"})
  void servesACaller(String layout) throws Exception {
    node.newServiceServer("twice", Twice.TYPE, Trials::twice);
    assertThat(rospy("call", layout).awaitSuccess())
        .containsPattern("False 2\nFalse .*no negatives.*\nFalse 42\n")
        .containsPattern("True 2\nTrue .*no negatives.*\nTrue 42\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"noetic", "melodic"})
  void callsAServer(String layout) throws Exception {
    rospy("serve", layout);
    var client = node.newServiceClient("twice", Twice.TYPE);
    assertThat(client.waitForService(PATIENCE)).isTrue();
    assertThatThrownBy(() -> client.call(new Twice.Request("m", -1), PATIENCE))
        .hasMessageContaining("no negatives");
    assertThat(client.call(new Twice.Request("m", 21), PATIENCE).value()).isEqualTo(42);
  }

  @Test
  void aServiceOfAnUnknownLayoutIsRefusedEachWayWithTheChecksums() throws Exception {
    String ours = Twice.TYPE.layouts().get(0).md5();
    try (var server = node.newServiceServer("twice", Twice.TYPE, Trials::twice)) {
      assertThat(rospy("call", "alien").awaitSuccess()).contains(server.name(), ours);
    }
    rospy("serve", "alien").awaitOutput("serving");
    var client = node.newServiceClient("twice", Twice.TYPE);
    assertThatThrownBy(() -> client.call(Twice.Request.DEFAULT, PATIENCE))
        .hasMessageContaining(ours);
  }

  @Test
  void servesASimpleActionClient() throws Exception {
    var server = new ActionServer<>(node, "twice", TestAction.TYPE, Trials::twiceAction);
    assertThat(rospy("call_action").awaitSuccess())
        .contains("3 42 doubled\n4 0 no negatives\n2 0 stopped\n");
    server.close();
  }

  @Test
  void drivesASimpleActionServerAndNoticesItsDeath() throws Exception {
    var client = new ActionClient<>(node, "twice", TestAction.TYPE);
    Child server = rospy("serve_action").awaitOutput("connected");
    assertThat(client.waitForServer(PATIENCE)).isTrue();
    assertThat(client.sendGoal(new Goal(21)).outcome().get())
        .isEqualTo(new GoalOutcome<>(GoalState.SUCCEEDED, "doubled", Optional.of(new Result(42))));
    assertThat(client.sendGoal(new Goal(-1)).outcome().get().state()).isEqualTo(GoalState.ABORTED);

    var feedback = new LinkedBlockingQueue<TestAction.Feedback>();
    ClientGoal<Result> cancelled = client.sendGoal(new Goal(0), feedback::add);
    next(feedback);
    cancelled.cancel();
    assertThat(cancelled.outcome().get().state()).isEqualTo(GoalState.PREEMPTED);

    ClientGoal<Result> orphaned = client.sendGoal(new Goal(0), feedback::add);
    next(feedback);
    server.close();
    assertThat(orphaned.outcome().get().state()).isEqualTo(GoalState.LOST);
  }

  @Test
  void genpyDerivesTheSameChecksumFromAnEnvelopesDefinition() throws Exception {
    var type = ActionMessage.resultType(TestAction.TYPE);
    String script =
        "import sys, genpy.dynamic as d; print(d.generate_dynamic(*sys.argv[1:])[sys.argv[1]]._md5sum)";
    assertThat(shell.run(RosShell.PYTHON, "-c", script, type.name(), type.preferred().definition()))
        .contains(type.preferred().md5());
  }
}
