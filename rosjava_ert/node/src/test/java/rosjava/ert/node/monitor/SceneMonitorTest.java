package rosjava.ert.node.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.BALL;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.node.Fixtures.attached;
import static rosjava.ert.node.Fixtures.diff;
import static rosjava.ert.node.Fixtures.message;
import static rosjava.ert.node.Fixtures.object;
import static rosjava.ert.ros.testing.Eventually.holds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;

class SceneMonitorTest {
  private static final String IN_MAP = BALL.replace("base_link", "map");

  private final List<PlanningScene> sent = new ArrayList<>();
  private final JointStateMonitor joints = new JointStateMonitor(FETCH);
  private final SceneMonitor monitor =
      new SceneMonitor(
          MoveItScene.empty(FETCH), joints, new SceneMonitor.Followers(() -> true, sent::add));

  @Test
  void currentJointStatesOutrankThoseOfAScene() {
    JointState report =
        message(
            JointState.class,
            "name: [torso_lift_joint, tail, head_pan_joint], position: [0.2, 1, .nan]");
    PlanningScene scene =
        diff(
            "robot_state: {joint_state: {name: [torso_lift_joint, head_pan_joint], position: [0, 0.5]}}");
    List<String> both = List.of("torso_lift_joint", "head_pan_joint");

    // A report is current for a second, which a busy machine may need more than once.
    holds(
        "the report to win",
        () -> {
          joints.accept(report);
          monitor.apply(scene);
          return Arrays.equals(
                  monitor.snapshot().scene().state().positions(both), new double[] {0.2, 0.5})
              && joints.silent(both).equals(List.of("head_pan_joint"));
        });
  }

  @Test
  void onlyAFullSceneMakesUpForAMessageThatWasLost() {
    monitor.lose("collision_object", "cut off");
    monitor.receive("collision_object", object("id: a, " + BALL));
    assertThatThrownBy(monitor::completeSnapshot)
        .hasMessageContainingAll("collision_object", "send a full scene", "cut off");

    monitor.apply(object("id: b, " + BALL).withIsDiff(false));
    assertThat(monitor.completeSnapshot().scene().world()).hasSize(1);
  }

  @Test
  void aRefusalThatItsSenderHearsOfBlocksNothing() {
    assertThatThrownBy(() -> monitor.apply(object("id: a, " + IN_MAP))).isInstanceOf(Refusal.class);

    assertThat(monitor.completeSnapshot().scene().world()).isEmpty();
  }

  @Test
  void goodObjectsOfARefusedMessageAreMissedToo() {
    monitor.receive(
        "t",
        diff("world: {collision_objects: [{id: good, " + BALL + "}, {id: bad, " + IN_MAP + "}]}"));
    monitor.receive("t", object("id: bad, operation: remove"));
    assertThatThrownBy(monitor::completeSnapshot).hasMessageContaining("lacks object 'good'");

    monitor.receive("t", object("id: good, " + BALL));
    assertThat(monitor.completeSnapshot().scene().world()).hasSize(1);
  }

  @Test
  void aMoveMendsALostMoveButNotLostGeometry() {
    monitor.receive("t", object("id: a, " + BALL));
    monitor.receive("t", object("id: a, operation: move, header: {frame_id: map}"));
    assertThatThrownBy(monitor::completeSnapshot).hasMessageContaining("new pose of object 'a'");
    monitor.receive("t", object("id: a, operation: move"));
    assertThat(monitor.completeSnapshot().scene().world()).hasSize(1);

    monitor.receive("t", object("id: a, operation: append, " + IN_MAP));
    monitor.receive("t", object("id: a, operation: move"));
    assertThatThrownBy(monitor::completeSnapshot).hasMessageContaining("lacks object 'a'");
  }

  @Test
  void anAttachThatOvertakesItsObjectWaitsForIt() throws InterruptedException {
    PlanningScene add = object("id: can, " + BALL);
    monitor.receive("t", attached("gripper_link", "id: can"));
    monitor.receive("t", add);
    assertThat(monitor.awaitEarlyAttachments()).isFalse();
    assertThat(monitor.completeSnapshot().scene().attached()).hasSize(1);
  }

  @Test
  void anAttachWhoseObjectNeverComesStopsPlanningUntilItIsWithdrawn() {
    monitor.receive("t", attached("gripper_link", "id: can"));
    assertThatThrownBy(monitor::completeSnapshot).hasMessageContaining("attached object 'can'");
    monitor.receive("t", attached("gripper_link", "id: can, operation: remove"));
    monitor.receive("t", object("id: can, " + BALL));
    assertThat(monitor.completeSnapshot().scene().attached()).isEmpty();

    monitor.receive("t", attached("gripper_link", "id: cup"));
    monitor.receive("t", object("operation: remove"));
    assertThat(monitor.completeSnapshot().scene().world()).isEmpty();
  }

  @Test
  void theLastWordOnADetachedObjectLeavesItOut() {
    monitor.apply(attached("gripper_link", "id: can, " + BALL));
    sent.clear();
    monitor.apply(attached("gripper_link", "id: can, operation: remove"));

    assertThat(sent)
        .extracting(scene -> scene.robotState().attachedCollisionObjects().size())
        .containsExactly(1, 0);
  }

  @Test
  void anObjectIsRemovedOnceForEachTimeThatItWasListed() {
    monitor.apply(object("id: a, " + BALL));
    monitor.apply(object("id: a, " + BALL));
    monitor.apply(object("id: a, " + BALL).withIsDiff(false));
    monitor.apply(attached("gripper_link", "id: a"));
    monitor.apply(attached("gripper_link", "id: a, operation: remove"));
    assertThat(removalsAfter(object("id: a, operation: remove"))).hasSize(4).containsOnly("a");

    monitor.apply(object("id: a, " + BALL));
    assertThat(removalsAfter(object("operation: remove"))).containsExactly("a");
  }

  @Test
  void anObjectThatWasMovedOftenIsRemovedOnlySoOften() {
    monitor.apply(object("id: a, " + BALL));
    for (int i = 0; i < 3 * OwedRemovals.MOST_PER_OBJECT; i++) {
      monitor.apply(object("id: a, " + BALL));
    }

    assertThat(removalsAfter(object("id: a, operation: remove")))
        .hasSize(OwedRemovals.MOST_PER_OBJECT + 1);
  }

  @Test
  void aRemovalIsEchoedEvenIfItsObjectWasGoneButNeverIfItIsThere() {
    assertThat(removalsAfter(object("id: a, operation: remove"))).containsExactly("a");

    String both = "[{id: a, operation: remove}, {id: a, " + BALL + "}]";
    assertThat(removalsAfter(diff("world: {collision_objects: " + both + "}"))).isEmpty();
  }

  private List<String> removalsAfter(PlanningScene update) {
    sent.clear();
    monitor.apply(update);
    return sent.stream()
        .flatMap(scene -> scene.world().collisionObjects().stream())
        .filter(object -> object.operation() == CollisionObject.REMOVE)
        .map(CollisionObject::id)
        .toList();
  }

  @Test
  void aNewMatrixGoesOutAsAFullScene() {
    sent.clear();
    monitor.apply(
        diff("allowed_collision_matrix: {default_entry_names: [a], default_entry_values: [true]}"));
    monitor.announceMotion();

    assertThat(sent).extracting(PlanningScene::isDiff).containsExactly(false);
  }

  @Test
  void aReaderDoesNotWaitForAnUpdateThatIsUnderWay() {
    List<SceneMonitor> self = new ArrayList<>();
    List<Long> read = new ArrayList<>();
    BooleanSupplier readElsewhere =
        () -> {
          Supplier<Long> reader =
              () -> self.get(0).revision() + self.get(0).completeSnapshot().scene().world().size();
          read.add(CompletableFuture.supplyAsync(reader).orTimeout(30, TimeUnit.SECONDS).join());
          return false;
        };
    self.add(
        new SceneMonitor(
            MoveItScene.empty(FETCH),
            joints,
            new SceneMonitor.Followers(readElsewhere, sent::add)));

    self.get(0).apply(object("id: a, " + BALL));

    assertThat(read).containsExactly(2L);
  }
}
