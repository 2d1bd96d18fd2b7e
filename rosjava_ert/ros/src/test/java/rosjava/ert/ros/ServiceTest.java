package rosjava.ert.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.ros.testing.Eventually.PATIENCE;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import rosjava.ert.ros.msg.trial.Twice;

class ServiceTest extends TwoNodes {
  private final ServiceClient<Twice.Request, Twice.Response> client =
      bob.newServiceClient("twice", Twice.TYPE);

  private int call(int value) {
    return client.call(new Twice.Request("", value), PATIENCE).value();
  }

  @Test
  void aHandlersBugFailsOnlyThatCall() {
    alice.newServiceServer("twice", Twice.TYPE, request -> new Twice.Response(6 / request.value()));
    assertThatThrownBy(() -> call(0)).hasMessageContaining("ArithmeticException");
    assertThat(call(2)).isEqualTo(3);
  }

  @Test
  void aSlowCallBlocksNoOtherAndItsLateReplyIsNotMistakenForTheNext() {
    var gate = new CompletableFuture<Twice.Response>();
    alice.newServiceServer(
        "twice", Twice.TYPE, request -> request.value() == 0 ? gate.join() : Trials.twice(request));
    assertThat(call(1)).isEqualTo(2);
    assertThatThrownBy(() -> client.call(Twice.Request.DEFAULT, Duration.ofMillis(50)))
        .hasMessage("calling /twice failed: no answer within 50 ms");
    assertThat(call(2)).isEqualTo(4);
    gate.complete(new Twice.Response(-1));
    assertThat(call(3)).isEqualTo(6);
  }

  @Test
  void anAbsentServiceIsNamed() throws Exception {
    assertThat(client.waitForService(Duration.ZERO)).isFalse();
    assertThatThrownBy(() -> call(1)).hasMessage("calling /twice failed: no node offers it");
  }

  @Test
  void aServerThatShutsDownFailsTheCallUnderWay() {
    alice.newServiceServer(
        "twice",
        Twice.TYPE,
        request -> {
          alice.close();
          return Twice.Response.DEFAULT;
        });
    assertThatThrownBy(() -> call(1)).hasMessageContaining("closed before the reply");
  }

  @Test
  void aHugeHeaderLengthEndsOnlyThatConnection() throws Exception {
    try (var peer = new RawPeer(alice)) {
      peer.sendFrame(-1, new byte[0]);
      assertThat(peer.readToEnd()).isEmpty();
    }
    assertThat(call(1)).isEqualTo(2);
  }

  @Test
  void aHugeRequestLengthEndsOnlyThatConnection() throws Exception {
    try (var peer = new RawPeer(alice)) {
      peer.sendHeader("callerid=/raw", "service=/twice", "md5sum=*");
      peer.readFrame();
      peer.sendFrame(Integer.MAX_VALUE, new byte[0]);
      assertThat(peer.readToEnd()).isEmpty();
    }
    assertThat(call(1)).isEqualTo(2);
  }

  @Test
  void aRequestThatLiesAboutAFieldGetsAnError() throws Exception {
    try (var peer = new RawPeer(alice)) {
      peer.sendHeader("callerid=/raw", "service=/twice", "md5sum=*", "persistent=0");
      peer.sendFrame(4, new byte[] {-1, -1, -1, 127});
      assertThat(peer.readToEnd()).contains("not a trial/Twice request", "2147483647 bytes");
    }
  }

  @Test
  void aHeaderWithoutAChecksumIsRefused() throws Exception {
    try (var peer = new RawPeer(alice)) {
      peer.sendHeader("callerid=/raw", "service=/twice");
      assertThat(peer.readToEnd()).contains("error=a connection header needs callerid and md5sum");
    }
  }

  @Test
  void aCallerThatVanishesInMidRequestDisturbsNobody() throws Exception {
    try (var peer = new RawPeer(alice)) {
      peer.sendHeader("callerid=/raw", "service=/twice", "md5sum=*");
      peer.readFrame();
      peer.sendFrame(8, new byte[3]);
      assertThat(call(1)).isEqualTo(2);
      peer.breakOff();
    }
    assertThat(call(2)).isEqualTo(4);
  }

  @Test
  void aHandlerLearnsThatItsCallerHasGone() throws Exception {
    var asked = new LinkedBlockingQueue<BooleanSupplier>();
    alice.newCancellableServiceServer(
        "twice",
        Twice.TYPE,
        (request, cancelled) -> {
          asked.add(cancelled);
          return Trials.twice(request);
        });
    call(1);
    BooleanSupplier cancelled = next(asked);

    assertThat(cancelled.getAsBoolean()).isFalse();
    client.close();
    holds("the handler to know", cancelled);
  }

  @Test
  void pastItsLimitAServiceRefusesAtOnceAndLosesNoCallThatItTook() throws Exception {
    var gate = new CompletableFuture<Twice.Response>();
    var entered = new Semaphore(0);
    alice.newServiceServer(
        "twice",
        Twice.TYPE,
        request -> {
          entered.release();
          return gate.join();
        });
    var replies = new LinkedBlockingQueue<Twice.Response>();
    for (int i = 0; i < ServiceServer.MOST_CALLS; i++) {
      var caller = bob.newServiceClient("twice", Twice.TYPE);
      new Thread(() -> replies.add(caller.call(Twice.Request.DEFAULT, PATIENCE))).start();
    }
    entered.acquire(ServiceServer.MOST_CALLS);

    assertThatThrownBy(() -> call(1)).hasMessageContaining("/twice is busy with 32 calls");

    gate.complete(new Twice.Response(7));
    for (int i = 0; i < ServiceServer.MOST_CALLS; i++) {
      assertThat(next(replies).value()).isEqualTo(7);
    }
    assertThat(call(1)).isEqualTo(7);
  }
}
