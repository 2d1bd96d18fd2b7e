package rosjava.ert.ros.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A peer that connects and says nothing, or too little, does not keep its socket. */
class SilenceTest {
  private final EmbeddedChannel channel = new EmbeddedChannel();

  @ParameterizedTest
  @CsvSource({"0, false", "3, false", "4, true"})
  void onTheTcprosPort(int bytesOfAnEmptyHeader, boolean kept) {
    var connection = new Connection(channel, false);
    sendAndWait(new byte[bytesOfAnEmptyHeader]);
    assertThat(connection.isOpen()).isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource({"'', false", "POST / HTTP/1.1%n, false", "POST / HTTP/1.1%n%n, true"})
  void onTheXmlRpcPort(String request, boolean kept) {
    HttpResponder.install(channel, Runnable::run, UnaryOperator.identity());
    sendAndWait(request.replace("%n", "\r\n").getBytes(StandardCharsets.US_ASCII));
    assertThat(channel.isOpen()).isEqualTo(kept);
  }

  private void sendAndWait(byte[] bytes) {
    channel.writeInbound(Unpooled.wrappedBuffer(bytes));
    channel.advanceTimeBy(Channels.SILENCE_SECONDS, TimeUnit.SECONDS);
    channel.runScheduledPendingTasks();
    channel.runPendingTasks();
  }
}
