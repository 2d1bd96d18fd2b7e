package rosjava.ert.ros.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A connection's frames on their way out, bounded in bytes. Adding never blocks, so a stalled peer
 * delays nobody else. The buffers wrap shared arrays on the heap and need no release.
 */
final class Outbox {
  private final Channel channel;
  private final Queue<ByteBuf> waiting = new ArrayDeque<>();
  private long waitingBytes;
  private boolean closing;

  Outbox(Channel channel) {
    this.channel = channel;
  }

  /** Queues the frame, dropping the oldest ones if the queue is full. Returns how many. */
  synchronized int add(ByteBuf frame) {
    if (closing || !channel.isOpen()) {
      return 0;
    }
    if (waiting.isEmpty()) {
      Channels.onNetworkThread(channel, this::drain);
    }
    int dropped = 0;
    for (; isFull(); dropped++) {
      take();
    }
    waiting.add(frame);
    waitingBytes += cost(frame);
    return dropped;
  }

  synchronized boolean isFull() {
    return waitingBytes > Limits.QUEUE_BYTES;
  }

  synchronized void closeWhenSent() {
    closing = true;
    Channels.onNetworkThread(channel, this::drain);
  }

  /** Moves frames to the socket for as long as it takes them. Network thread only. */
  void drain() {
    for (ByteBuf frame; channel.isWritable() && (frame = take()) != null; ) {
      Channels.write(channel, frame);
    }
    channel.flush();
    if (isFinished() && channel.isOpen()) {
      Channels.writeAndClose(channel, Unpooled.EMPTY_BUFFER);
    }
  }

  private synchronized boolean isFinished() {
    return closing && waiting.isEmpty();
  }

  private synchronized @Nullable ByteBuf take() {
    ByteBuf frame = waiting.poll();
    if (frame != null) {
      waitingBytes -= cost(frame);
    }
    return frame;
  }

  private static long cost(ByteBuf frame) {
    return (long) frame.readableBytes() + Limits.BOOKKEEPING_BYTES;
  }
}
