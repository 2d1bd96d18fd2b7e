package rosjava.ert.node.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.messages.moveit_msgs.MoveItErrorCodes.CONTROL_FAILED;
import static rosjava.ert.messages.moveit_msgs.MoveItErrorCodes.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE;
import static rosjava.ert.messages.moveit_msgs.MoveItErrorCodes.PREEMPTED;
import static rosjava.ert.messages.moveit_msgs.MoveItErrorCodes.TIMED_OUT;
import static rosjava.ert.node.Fixtures.BALL;
import static rosjava.ert.node.Fixtures.attached;
import static rosjava.ert.node.Fixtures.object;
import static rosjava.ert.node.execution.Rig.PAN;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatus;

/** Controllers, joint states and clocks that let a motion down. */
@Timeout(120)
class ExecutionFaultsTest {
  /** So long that no motion overruns by chance. */
  private static final double SECONDS = 600;

  private static CompletableFuture<Outcome> move(Rig rig) {
    return rig.move(0.5, SECONDS, RosTime.ZERO);
  }

  private static void assertEnds(CompletableFuture<Outcome> motion, int code, String... words)
      throws Exception {
    assertThat(motion.get().message()).contains(words);
    assertThat(motion.get().code()).isEqualTo(code);
  }

  /** Lets a fault strike a motion, which must end with its goal cancelled and no other sent. */
  private static void assertStoppedBy(Rig rig, Runnable fault, int code, String... words)
      throws Exception {
    var motion = move(rig);
    GoalID goal = next(rig.goals).tag();
    fault.run();
    assertEnds(motion, code, words);
    assertThat(next(rig.cancels).id()).isEqualTo(goal.id());
    assertThat(rig.goals).isEmpty();
  }

  @Test
  void aControllerThatRejects() throws Exception {
    try (var rig = new Rig(false)) {
      var motion = move(rig);
      rig.answer(GoalStatus.REJECTED, "the runstop is pressed");
      assertEnds(motion, CONTROL_FAILED, "arm", "REJECTED", "the runstop is pressed");
    }
  }

  @Test
  void aControllerThatDies() throws Exception {
    try (var rig = new Rig(false)) {
      var motion = move(rig);
      next(rig.goals);
      rig.robot.close();
      assertEnds(motion, CONTROL_FAILED, "LOST", "the connection to /robot closed");
    }
  }

  @Test
  void aControllerThatAnswersNeitherTheGoalNorItsCancel() throws Exception {
    try (var rig = new Rig(false)) {
      assertEnds(rig.move(0.001, 0.1, RosTime.ZERO), TIMED_OUT, "has not ended after 0.61 s");
      assertThat(next(rig.cancels).id()).isEqualTo(next(rig.goals).tag().id());
    }
  }

  @Test
  void aJointThatTurnsToNanStopsTheMotionAndBarsTheNext() throws Exception {
    try (var rig = new Rig(false)) {
      assertStoppedBy(
          rig,
          () -> rig.positions.put("head_pan_joint", Double.NaN),
          CONTROL_FAILED,
          "stopped reporting",
          "head_pan_joint");
      assertEnds(move(rig), CONTROL_FAILED, "does not report", "head_pan_joint");
      assertThat(rig.goals).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 4_000_000_000L})
  void jointStatesInPartsAndWithASkewedStampServe(long stamp) throws Exception {
    try (var rig = new Rig(false)) {
      rig.jointStamp = new RosTime(stamp, 0);
      var motion = move(rig);
      rig.answer(GoalStatus.SUCCEEDED, "");
      rig.positions.put(PAN, 0.5);
      assertThat(motion.get()).isEqualTo(Outcome.SUCCESS);
    }
  }

  @Test
  void theResultWaitsForJointStatesThatAreLate() throws Exception {
    try (var rig = new Rig(false)) {
      var motion = move(rig);
      holds("the goal", () -> !rig.goals.isEmpty());
      long answered = System.nanoTime();
      rig.answer(GoalStatus.SUCCEEDED, "");

      assertThat(motion.get()).isEqualTo(Outcome.SUCCESS);
      assertThat(System.nanoTime() - answered).isGreaterThanOrEqualTo(TimeUnit.SECONDS.toNanos(1));
    }
  }

  @Test
  void aSceneMessageThatIsLostStopsTheMotion() throws Exception {
    try (var rig = new Rig(false)) {
      assertStoppedBy(
          rig,
          () -> rig.scenes.lose("collision_object", "cut off"),
          MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE,
          "cut off");
    }
  }

  @Test
  void aCancelReachesAProofThatSkimsATable() throws Exception {
    try (var rig = new Rig(false)) {
      rig.scenes.apply(
          attached("gripper_link", "id: ball, " + BALL.replace("[1, 0, 0]", "[1.5, 0, 0.5]")));
      rig.scenes.apply(
          object(
              "id: table, header: {frame_id: base_link}, primitives: [{type: box, dimensions: [1, 3, 0.2]}], primitive_poses: [{position: [1.5, 0, 0.29997]}]"));
      var asked = new AtomicInteger();
      rig.cancelled = () -> asked.incrementAndGet() > 20;

      assertEnds(move(rig), PREEMPTED, "cancelled");
      assertThat(rig.goals).isEmpty();
    }
  }

  @Test
  void aPausedSimulationThatReportsNothingIsNoFault() throws Exception {
    try (var rig = new Rig(true)) {
      rig.setTime(100);
      var motion = rig.move(0.001, 0.1, RosTime.ZERO);
      holds("the goal", () -> !rig.goals.isEmpty());
      rig.positions.remove(PAN);
      holds("silence", () -> !rig.joints.silent(List.of(PAN)).isEmpty());

      rig.positions.put(PAN, 0.001);
      rig.answer(GoalStatus.SUCCEEDED, "");
      assertThat(motion.get()).isEqualTo(Outcome.SUCCESS);
    }
  }

  @Test
  void timeThatJumpsBackStopsTheMotionButNotTheNext() throws Exception {
    try (var rig = new Rig(true)) {
      rig.setTime(100);
      assertStoppedBy(rig, () -> rig.setTime(1), CONTROL_FAILED, "jumped back");

      var next = rig.move(0.001, 0.1, RosTime.ZERO);
      rig.answer(GoalStatus.SUCCEEDED, "");
      assertThat(next.get()).isEqualTo(Outcome.SUCCESS);
    }
  }

  @Test
  void timeThatJumpsBackEndsTheWaitForAStart() throws Exception {
    try (var rig = new Rig(true)) {
      rig.setTime(100);
      var motion = rig.move(0.5, SECONDS, new RosTime(200, 0));
      // Again and again, since a jump before the wait has begun is none of its business.
      while (!motion.isDone()) {
        rig.setTime(100);
        rig.setTime(1);
      }
      assertEnds(motion, CONTROL_FAILED, "jumped back");
      assertThat(rig.goals).isEmpty();
    }
  }
}
