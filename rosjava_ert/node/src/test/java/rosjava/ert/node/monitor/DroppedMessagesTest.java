package rosjava.ert.node.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.BALL;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.node.Fixtures.object;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.scene.MoveItScene;

/** In each stream, a letter adds that object, a capital adds it elsewhere, and a dot is dropped. */
class DroppedMessagesTest {
  private final SceneMonitor monitor =
      new SceneMonitor(
          MoveItScene.empty(FETCH),
          new JointStateMonitor(FETCH),
          new SceneMonitor.Followers(() -> false, scene -> {}));
  private final Consumer<CollisionObject> counter = monitor.countMessagesOf("/client");
  private int number;

  private void publish(String stream) {
    for (char letter : stream.replace(" ", "").toCharArray()) {
      if (letter == '.') {
        number++;
      } else {
        String ball = Character.isUpperCase(letter) ? BALL.replace("[1,", "[2,") : BALL;
        send(object("id: " + Character.toLowerCase(letter) + ", " + ball));
      }
    }
  }

  private void send(PlanningScene diff) {
    CollisionObject object = diff.world().collisionObjects().get(0);
    counter.accept(object.withHeader(object.header().withSeq(++number)));
    monitor.receive("collision_object", diff);
  }

  private void assertBlocked() {
    assertThatThrownBy(monitor::completeSnapshot).hasMessageContainingAll("/client", "queue_size");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.c abc",
        "a..d .b.d ..cd ab.d ..cd",
        "abc abc a.c .bc ..c",
        "ab a... ab ab",
        "a....b ab ab",
        "abc aBc a.c aBc"
      })
  void planningResumesOnceThePublisherHasRepeatedWhatItSends(String stream) {
    publish(stream);
    assertThat(monitor.completeSnapshot().scene().world()).hasSizeGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.c",
        "a.c a.c a.c",
        "a..d a..d a..d",
        "..c ..c ..c",
        "a.c c c c",
        "ab ab . ab ab",
        "abc aBc a.c",
        "abc abc a.c a.c a.c a.c a.c a.c a.c a.c a.c a.c a.c"
      })
  void anObstacleThatMayReallyBeLostStillStopsIt(String stream) {
    publish(stream);
    assertBlocked();
  }

  @Test
  void removingAllObjectsMakesUpForIt() {
    publish("a.c");
    send(object("operation: remove"));
    publish("d");
    assertThat(monitor.completeSnapshot().scene().world()).hasSize(1);
  }

  @Test
  void removingThemByNameDoesOnlyIfTheLostOneIsAmongThem() {
    publish("a.c");
    send(object("id: a, operation: remove"));
    send(object("id: c, operation: remove"));
    assertBlocked();
    send(object("id: b, operation: remove"));
    assertThat(monitor.completeSnapshot().scene().world()).isEmpty();
  }
}
