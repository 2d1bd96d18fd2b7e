package rosjava.ert.ros.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.PrematureChannelClosureException;
import io.netty.handler.codec.TooLongFrameException;
import java.util.List;
import rosjava.ert.ros.message.MalformedMessageException;

/**
 * Cuts a TCPROS stream into one {@link ConnectionHeader} and then {@link Frame}s. Memory is taken
 * only for bytes that have arrived, never on the word of a length.
 */
final class FrameDecoder extends ByteToMessageDecoder {
  private final boolean serviceReplies;
  private boolean headerSeen;
  private boolean broken;

  /** Service replies have a success byte before their length. */
  FrameDecoder(boolean serviceReplies) {
    this.serviceReplies = serviceReplies;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (broken) {
      in.skipBytes(in.readableBytes());
      return;
    }
    int flagBytes = headerSeen && serviceReplies ? 1 : 0;
    int prefixBytes = flagBytes + Integer.BYTES;
    if (in.readableBytes() < prefixBytes) {
      return;
    }
    long length = in.getUnsignedIntLE(in.readerIndex() + flagBytes);
    int limit = headerSeen ? Limits.MESSAGE_BYTES : Limits.HEADER_BYTES;
    if (length > limit) {
      broken = true;
      throw new TooLongFrameException(
          "a %s of %s bytes is over the limit of %s"
              .formatted(headerSeen ? "message" : "connection header", length, limit));
    }
    if (in.readableBytes() < prefixBytes + length) {
      return;
    }
    boolean ok = flagBytes == 0 || in.getBoolean(in.readerIndex());
    var body = new byte[(int) length];
    in.skipBytes(prefixBytes).readBytes(body);
    try {
      out.add(headerSeen ? new Frame(ok, body) : ConnectionHeader.decode(body));
    } catch (MalformedMessageException e) {
      broken = true; // Otherwise the next message would be taken for the header.
      throw e;
    }
    headerSeen = true;
  }

  @Override
  protected void decodeLast(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (headerSeen && !broken && in.isReadable()) {
      context.fireExceptionCaught(
          new PrematureChannelClosureException(
              "a message was cut off after " + in.readableBytes() + " bytes"));
    }
  }
}
