package rosjava.ert.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.ros.testing.Eventually.PATIENCE;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.msg.trial.Reading;
import rosjava.ert.ros.msg.trial.Twice;

class MasterFaultsTest extends TwoNodes {
  /** Takes the master's port from it, and answers nothing there. */
  private ServerSocket silenceTheMaster() throws IOException {
    master.close();
    var listener = new ServerSocket(master.port(), 50, InetAddress.getLoopbackAddress());
    listener.setSoTimeout((int) PATIENCE.toMillis());
    return listener;
  }

  @Test
  void anAbsentMasterIsNamedWithTheWayOut() {
    master.close();
    var configuration = NodeConfiguration.loopback("late", master.uri());

    assertThatThrownBy(() -> Node.start(configuration, Duration.ZERO))
        .isInstanceOf(RosException.class)
        .hasMessageContainingAll(master.uri(), "start roscore");
  }

  @Test
  void aLateMasterIsWaitedFor() throws Exception {
    var configuration = NodeConfiguration.loopback("early", master.uri());
    CompletableFuture<Node> starting;
    try (ServerSocket listener = silenceTheMaster()) {
      starting = CompletableFuture.supplyAsync(() -> Node.start(configuration, PATIENCE));
      listener.accept().close();
    }
    try (var late = Master.start(master.port());
        Node node = starting.get()) {
      assertThat(node.master().require("getUri")).isEqualTo(late.uri());
    }
  }

  @Test
  void connectionsOutliveTheMasterAndItsSuccessorLearnsEverything() throws Exception {
    var received = Trials.listen(bob, "readings", Reading.TYPE);
    Publisher<Reading> publisher = alice.newPublisher("readings", Reading.TYPE);
    holds("a subscriber", publisher::hasSubscribers);

    master.close();
    alice.newServiceServer("twice", Twice.TYPE, Trials::twice);
    publisher.publish(new Reading("", 1));
    assertThat(next(received).value()).isEqualTo(1);

    try (var successor = Master.start(master.port());
        Node newcomer = Node.start(NodeConfiguration.loopback("newcomer", successor.uri()))) {
      assertThat(newcomer.newServiceClient("twice", Twice.TYPE).waitForService(PATIENCE)).isTrue();
      newcomer.newLatchedPublisher("readings", Reading.TYPE).publish(new Reading("", 2));
      assertThat(next(received).value()).isEqualTo(2);
    }
  }

  @Test
  void aMasterThatHangsIsToldOfOneNameOnlyAsTheNodeLeaves() throws Exception {
    for (int i = 0; i < 5; i++) {
      alice.newPublisher("topic" + i, Reading.TYPE);
    }
    try (ServerSocket listener = silenceTheMaster()) {
      alice.close();

      int goodbyes = 0;
      try (Socket last = new Socket(listener.getInetAddress(), listener.getLocalPort())) {
        for (Socket call = listener.accept();
            call.getPort() != last.getLocalPort();
            call = listener.accept()) {
          try (var peer = new RawPeer(call)) {
            goodbyes += peer.readToEnd().contains("unregisterPublisher") ? 1 : 0;
          }
        }
      }
      assertThat(goodbyes).isEqualTo(1);
    }
  }
}
