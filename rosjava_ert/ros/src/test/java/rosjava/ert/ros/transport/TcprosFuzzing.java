package rosjava.ert.ros.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.PrematureChannelClosureException;
import io.netty.handler.codec.TooLongFrameException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import rosjava.ert.ros.message.MalformedMessageException;
import rosjava.ert.ros.message.WireWriter;

/** Lets a fuzzer reach the TCPROS decoder. An input's first byte says how its rest arrives. */
public final class TcprosFuzzing {
  private static final String REFUSED = "refused";

  private TcprosFuzzing() {}

  /** A topic's stream and a service's. */
  public static List<byte[]> seeds() {
    return List.of(stream(false), stream(true));
  }

  private static byte[] stream(boolean replies) {
    byte[] header = new ConnectionHeader(Map.of("callerid", "/a=b")).encode();
    var out = new WireWriter();
    out.writeBool(replies);
    out.writeLength(header.length);
    out.writeBytes(header);
    for (String body : List.of("first", "", "third")) {
      if (replies) {
        out.writeBool(!body.isEmpty());
      }
      out.writeString(body);
    }
    return out.toByteArray();
  }

  /** Asserts that a stream decodes the same however it is cut; returns whether it was accepted. */
  public static boolean accepts(byte[] input) {
    if (input.length < 2) {
      return false;
    }
    boolean replies = (input[0] & 1) != 0;
    List<Object> whole = decode(input, replies, input.length);
    assertThat(decode(input, replies, 1 + (input[0] >> 1 & 63))).isEqualTo(whole);
    return !whole.isEmpty() && !whole.contains(REFUSED);
  }

  private static List<Object> decode(byte[] input, boolean replies, int piece) {
    List<Object> seen = new ArrayList<>();
    List<Throwable> faults = new ArrayList<>();
    var channel =
        new EmbeddedChannel(
            new FrameDecoder(replies),
            new ChannelInboundHandlerAdapter() {
              @Override
              public void channelRead(ChannelHandlerContext context, Object decoded) {
                seen.add(
                    decoded instanceof Frame frame
                        ? frame.ok() + Arrays.toString(frame.body())
                        : decoded);
              }

              @Override
              public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                faults.add(cause.getCause() == null ? cause : cause.getCause());
                seen.add(REFUSED);
              }
            });
    for (int at = 1; at < input.length; at += piece) {
      channel.writeInbound(Unpooled.wrappedBuffer(input, at, Math.min(piece, input.length - at)));
    }
    channel.finishAndReleaseAll();
    for (Throwable fault : faults) {
      assertThat(fault)
          .isInstanceOfAny(
              TooLongFrameException.class,
              MalformedMessageException.class,
              PrematureChannelClosureException.class);
      assertThat(seen.indexOf(REFUSED)).as("nothing follows a refusal").isEqualTo(seen.size() - 1);
    }
    return seen;
  }
}
