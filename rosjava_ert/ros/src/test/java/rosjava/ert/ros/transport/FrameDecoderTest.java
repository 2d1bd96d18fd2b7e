package rosjava.ert.ros.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import org.junit.jupiter.api.Test;

class FrameDecoderTest {
  private final EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder(false));

  private void receive(int... words) {
    var bytes = Unpooled.buffer();
    for (int word : words) {
      bytes.writeIntLE(word);
    }
    channel.writeInbound(bytes);
  }

  @Test
  void aHeaderThatIsTooLongIsRefusedOnItsLengthAlone() {
    assertThatThrownBy(() -> receive(Limits.HEADER_BYTES + 1))
        .hasMessage("a connection header of 1048577 bytes is over the limit of 1048576");
  }

  @Test
  void soIsAMessage() {
    assertThatThrownBy(() -> receive(0, Limits.MESSAGE_BYTES + 1))
        .hasMessage("a message of 67108865 bytes is over the limit of 67108864");
  }

  @Test
  void whatFollowsABadHeaderIsNotTakenForOne() {
    assertThatThrownBy(() -> receive(4, 0)).hasMessageContaining("has no '='");
    receive(0);
    assertThat(channel.inboundMessages()).isEmpty();
  }
}
