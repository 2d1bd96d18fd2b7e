package rosjava.ert.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.ros.Trials.listen;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.rosgraph_msgs.Clock;
import rosjava.ert.ros.msg.trial.Reading;

class TopicTest extends TwoNodes {
  private static final String MEGABYTE = "x".repeat(1 << 20);

  private Publisher<Reading> connectedPublisher(String topic) {
    Publisher<Reading> publisher = alice.newPublisher(topic, Reading.TYPE);
    holds("a subscriber", publisher::hasSubscribers);
    return publisher;
  }

  @Test
  void aBurstArrivesWholeAndInOrderEvenIfThePublisherThenShutsDown() throws Exception {
    var received = listen(bob, "readings", Reading.TYPE);
    Publisher<Reading> publisher = connectedPublisher("readings");
    for (int i = 0; i < 500; i++) {
      publisher.publish(new Reading("m", i));
    }
    alice.close();
    for (int i = 0; i < 500; i++) {
      assertThat(next(received).value()).isEqualTo(i);
    }
    assertThat(bob.master().lookupNode("/alice")).isEmpty();
  }

  @Test
  void aLatchedSupplierIsAskedOnlyForSubscribers() throws Exception {
    var built = new AtomicInteger();
    Publisher<Reading> publisher =
        alice.newLatchedPublisher(
            "count", Reading.TYPE, () -> new Reading("", built.incrementAndGet()));
    publisher.publishCurrent();
    assertThat(built).hasValue(0);
    var early = listen(bob, "count", Reading.TYPE);
    assertThat(next(early).value()).isEqualTo(1);
    publisher.publishCurrent();
    assertThat(next(early).value()).isEqualTo(2);
    assertThat(next(listen(alice, "count", Reading.TYPE)).value()).isEqualTo(3);
  }

  @Test
  void aBlockedHandlerStallsNoOtherTopicAndLosesNothing() throws Exception {
    var gate = new CompletableFuture<Boolean>();
    var slow = new LinkedBlockingQueue<Integer>();
    bob.newSubscriber("big", Reading.TYPE, got -> slow.add(gate.join() ? got.value() : -1));
    var quick = listen(bob, "small", Reading.TYPE);
    Publisher<Reading> big = connectedPublisher("big");
    Publisher<Reading> small = connectedPublisher("small");
    // More than the subscriber holds before it stops reading; less than both ends hold together.
    for (int i = 0; i < 26; i++) {
      big.publish(new Reading(MEGABYTE, i));
      small.publish(new Reading("", i));
      assertThat(next(quick).value()).isEqualTo(i);
    }
    gate.complete(true);
    for (int i = 0; i < 26; i++) {
      assertThat(next(slow)).isEqualTo(i);
    }
  }

  @Test
  void aStalledSubscriberLosesItsOldestMessagesAndDelaysNobody() throws Exception {
    var healthy = listen(bob, "big", Reading.TYPE);
    Publisher<Reading> publisher = connectedPublisher("big");
    try (var stalled = new RawPeer(alice)) {
      stalled.sendHeader("callerid=/stalled", "topic=/big", "md5sum=*");
      stalled.readFrame();
      for (int i = 0; i < 100; i++) {
        publisher.publish(new Reading(MEGABYTE, i));
        assertThat(next(healthy).value()).isEqualTo(i);
      }
      var kept = new ArrayList<Integer>();
      while (!kept.contains(99)) {
        kept.add(Reading.NOETIC.decode(stalled.readFrame()).value());
      }
      assertThat(kept).isSorted().hasSizeBetween(16, 60);
    }
  }

  @Test
  void subscribersOnOneExecutorNeverOverlapAndSurviveAFailingHandler() throws Exception {
    var running = new AtomicInteger();
    var overlaps = new LinkedBlockingQueue<Integer>();
    Consumer<Reading> handler =
        got -> {
          running.incrementAndGet();
          Thread.yield();
          overlaps.add(running.decrementAndGet());
          if (got.value() == 0) {
            throw new IllegalStateException("a handler's bug");
          }
        };
    Executor shared = bob.newOrderedExecutor("shared");
    bob.newSubscriber("a", Reading.TYPE, handler, shared);
    bob.newSubscriber("b", Reading.TYPE, handler, shared);
    var publishers = List.of(connectedPublisher("a"), connectedPublisher("b"));
    for (int i = 0; i < 1000; i++) {
      publishers.get(i % 2).publish(new Reading("", i));
    }
    for (int i = 0; i < 1000; i++) {
      assertThat(next(overlaps)).isZero();
    }
  }

  @Test
  void aMalformedMessageIsSkippedAndTheNextArrives() throws Exception {
    var padding =
        new Layout<Integer>(
            Reading.MELODIC.md5(), "", (out, size) -> out.writeBytes(new byte[size]), in -> 0);
    var received = listen(bob, "readings", Reading.TYPE);
    var publisher =
        alice.newPublisher("readings", new MessageType<>("trial/Reading", List.of(padding)));
    holds("a subscriber", publisher::hasSubscribers);
    List.of(3, 5, 4).forEach(publisher::publish);
    assertThat(next(received)).isEqualTo(Reading.DEFAULT);
    assertThat(received).isEmpty();
  }

  @Test
  void closingOneOfTwoSubscribersLeavesTheOtherRegistered() throws Exception {
    var received = listen(bob, "readings", Reading.TYPE);
    bob.newSubscriber("readings", Reading.TYPE, got -> {}).close();
    alice.newLatchedPublisher("readings", Reading.TYPE).publish(new Reading("m", 1));
    assertThat(next(received).value()).isEqualTo(1);
  }

  @Test
  void aTopicCanBeAdvertisedAgainOnlyAfterItIsWithdrawn() throws Exception {
    var received = listen(bob, "readings", Reading.TYPE);
    Publisher<Reading> first = connectedPublisher("readings");
    assertThatThrownBy(() -> alice.newPublisher("readings", Reading.TYPE))
        .hasMessage("/alice already publishes /readings");
    first.close();
    connectedPublisher("readings").publish(new Reading("m", 2));
    assertThat(next(received).value()).isEqualTo(2);
  }

  @Test
  void simulatedTimeIsZeroUntilTheClockSpeaks() {
    alice.parameters().set("/use_sim_time", true);
    try (Node node = Node.start(NodeConfiguration.loopback("simulated", master.uri()))) {
      assertThat(node.clock().now()).isEqualTo(RosTime.ZERO);
      alice.newLatchedPublisher("/clock", Clock.TYPE).publish(new Clock(new RosTime(7, 5)));
      holds("the clock", () -> node.clock().now().equals(new RosTime(7, 5)));
      assertThat(alice.clock().isSimulated()).isFalse();
    }
  }

  @Test
  void steadyTimeCountsOnlyTheForwardStepsOfASimulation() {
    var clock = new RosClock();
    List.of(0, 100, 103, 103, 1, 3).forEach(seconds -> clock.simulate(new RosTime(seconds, 0)));

    assertThat(clock.steady()).isEqualTo(new RosTime(5, 0));
    assertThat(clock.jumpsBack()).isEqualTo(1);
  }
}
