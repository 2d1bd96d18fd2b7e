package rosjava.ert.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.ros.testing.Eventually.PATIENCE;
import static rosjava.ert.ros.testing.Eventually.holds;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.ros.msg.trial.Twice;
import rosjava.ert.ros.testing.Sockets;
import rosjava.ert.ros.transport.Endpoint;

/** Asks the system about a node's sockets. Its tables may skip a row while they change. */
class SocketsTest extends TwoNodes {
  private String serve() {
    alice.newServiceServer("twice", Twice.TYPE, Trials::twice);
    return bob.master().lookupService("/twice").orElseThrow();
  }

  @Test
  void aNodeWithALoopbackAddressAndTheMasterListenOnlyThere() throws IOException {
    for (String uri : List.of(serve(), alice.uri(), master.uri())) {
      int port = Endpoint.parse(uri).port();
      holds(
          uri + " to be listed on loopback",
          () -> Sockets.on(port).stream().anyMatch(row -> row.listening() && row.isLoopback()));
    }
  }

  @Test
  void aSilentPeerIsAskedWithinHalfAMinuteWhetherItIsStillThere() throws Exception {
    int port = Endpoint.parse(serve()).port();
    assertThat(bob.newServiceClient("twice", Twice.TYPE).waitForService(PATIENCE)).isTrue();

    holds(
        "a keepalive timer",
        () ->
            Sockets.on(port).stream()
                .anyMatch(row -> row.keepaliveSeconds() > 0 && row.keepaliveSeconds() <= 30));
  }
}
