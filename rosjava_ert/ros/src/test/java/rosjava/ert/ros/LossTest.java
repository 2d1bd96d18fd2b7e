package rosjava.ert.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import rosjava.ert.ros.msg.rosgraph_msgs.Clock;
import rosjava.ert.ros.msg.trial.Reading;

/** Each way in which a message can fail to take effect reaches the subscriber's watch. */
class LossTest extends TwoNodes {
  private static final int FATAL = -1;

  /** Each message's value and each loss's cause, in turn. */
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();

  private final Executor ordered = bob.newOrderedExecutor("readings");
  private final Subscriber<Reading> subscriber =
      bob.newSubscriber(
          "readings",
          Reading.TYPE,
          this::handle,
          new LossWatch<>(events::add, this::counter),
          ordered);

  @AutoClose private RawPublisher publisher;

  @BeforeEach
  void offer() throws IOException {
    publisher = new RawPublisher();
    subscriber.addPublishers(List.of(publisher.uri()));
  }

  private Consumer<Reading> counter(String name) {
    var last = new AtomicInteger(-1);
    return reading -> {
      if (last.getAndSet(reading.value()) == reading.value() - 2 && reading.value() > 1) {
        events.add(name + " skipped " + (reading.value() - 1));
      }
    };
  }

  private void handle(Reading reading) {
    if (reading.value() == FATAL) {
      throw new OutOfMemoryError("as if");
    }
    events.add(Integer.toString(reading.value()));
  }

  private RawPeer connect(String md5, String latching) throws IOException {
    RawPeer peer = publisher.accept();
    peer.readFrame();
    peer.sendHeader("callerid=/raw", "md5sum=" + md5, "latching=" + latching);
    return peer;
  }

  private RawPeer connect() throws IOException {
    return connect(Reading.NOETIC.md5(), "0");
  }

  private static void send(RawPeer peer, String unit, int value) throws IOException {
    byte[] body = Reading.NOETIC.encode(new Reading(unit, value));
    peer.sendFrame(body.length, body);
  }

  private void assertArrives(RawPeer peer, int value) throws Exception {
    send(peer, "", value);
    assertThat(next(events)).isEqualTo(Integer.toString(value));
  }

  @Test
  void aMessageThatIsCutOff() throws Exception {
    try (RawPeer peer = connect()) {
      send(peer, "", 1);
      peer.sendFrame(100, new byte[10]);
    }
    assertThat(next(events)).isEqualTo("1");
    assertThat(next(events)).contains("trial/Reading from /raw was lost", "cut off after 14 bytes");
    try (RawPeer again = connect()) {
      assertArrives(again, 7);
    }
  }

  @Test
  void aMessageThatIsTooLarge() throws Exception {
    try (RawPeer peer = connect()) {
      peer.sendFrame(Integer.MAX_VALUE, new byte[0]);
      assertThat(next(events)).contains("2147483647 bytes", "limit");
    }
  }

  @Test
  void aMessageThatIsMalformedOrKillsItsHandler() throws Exception {
    try (RawPeer peer = connect()) {
      peer.sendFrame(9, new byte[9]);
      assertThat(next(events)).contains("left over");
      send(peer, "", FATAL);
      assertThat(next(events)).contains("OutOfMemoryError");
      assertArrives(peer, 1);
    }
  }

  @Test
  void aMessageOfAnUnknownLayout() throws Exception {
    try (RawPeer peer = connect("abc", "0")) {
      send(peer, "", 1);
      assertThat(next(events)).contains("its md5sum is 'abc'");
    }
  }

  @Test
  void aPublisherThatWouldRefuseOurOnlyChecksum() throws Exception {
    bob.newSubscriber("time", Clock.TYPE, any -> {}, LossWatch.unnumbered(events::add), ordered);
    alice.newLatchedPublisher("time", Reading.TYPE).publish(Reading.DEFAULT);
    assertThat(next(events)).contains("/alice", Reading.NOETIC.md5());
  }

  @Test
  void messagesThatThePublisherDropped() throws Exception {
    try (RawPeer peer = connect()) {
      assertArrives(peer, 5);
      assertArrives(peer, 6);
      send(peer, "", 8);
      assertThat(next(events)).isEqualTo("/raw skipped 7");
      assertThat(next(events)).isEqualTo("8");
    }
  }

  @Test
  void butALatchingPublisherMaySkipNumbers() throws Exception {
    try (RawPeer peer = connect(Reading.NOETIC.md5(), "1")) {
      assertArrives(peer, 6);
      assertArrives(peer, 8);
    }
  }

  @Test
  void messagesThatFindOurQueueFull() throws Exception {
    var gate = new CompletableFuture<Void>();
    ordered.execute(gate::join);
    String megabyte = "x".repeat(1 << 20);
    try (RawPeer peer = connect()) {
      holds("the connection", () -> !subscriber.publishers().isEmpty());
      for (int i = 0; i < 70; i++) {
        send(peer, megabyte, i);
      }
    }
    holds("all to have been read", () -> subscriber.publishers().isEmpty());
    gate.complete(null);

    for (int i = 0; i < 64; i++) {
      assertThat(next(events)).isEqualTo(Integer.toString(i));
    }
    assertThat(next(events)).contains("bytes were waiting");
  }

  @Test
  void whatWasSentWhileTheConnectionWasBrokenButNotClosed() throws Exception {
    try (RawPeer first = connect()) {
      assertArrives(first, 1);
    }
    try (RawPeer second = connect()) {
      assertArrives(second, 2);
      second.breakOff();
    }
    try (RawPeer third = connect()) {
      assertThat(next(events)).contains("the connection was down");
      assertArrives(third, 9);
    }
  }

  @Test
  void nothingOfAPublisherThatLeavesTheMasterWhileWeConnect() throws Exception {
    try (RawPeer peer = publisher.accept()) {
      subscriber.setPublishers(List.of());
      peer.sendHeader("callerid=/raw", "md5sum=" + Reading.NOETIC.md5());
      assertArrives(peer, 1);
    }
  }

  @Test
  void nothingOfAPublisherThatRefusedUsJustBeforeItAdvertisedAgain() throws Exception {
    try (RawPeer peer = publisher.accept()) {
      peer.readFrame();
      subscriber.setPublishers(List.of(publisher.uri()));
      peer.sendHeader("error=no such topic");
    }
    try (RawPeer again = connect()) {
      assertArrives(again, 1);
    }
  }
}
