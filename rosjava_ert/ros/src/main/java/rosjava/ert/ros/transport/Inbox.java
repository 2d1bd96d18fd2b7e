package rosjava.ert.ros.transport;

import io.netty.channel.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * A connection's frames on their way to a handler. None is dropped: when the handler falls behind
 * we stop reading, and TCP slows the sender.
 */
final class Inbox {
  private final Channel channel;
  private final List<Frame> early = new ArrayList<>();
  private Consumer<Frame> destination = early::add;
  private long waitingBytes;

  Inbox(Channel channel) {
    this.channel = channel;
  }

  synchronized void add(Frame frame) {
    waitingBytes += cost(frame);
    if (waitingBytes > Limits.QUEUE_BYTES) {
      channel.config().setAutoRead(false);
    }
    destination.accept(frame);
  }

  synchronized void deliverTo(Executor executor, Consumer<Frame> handler) {
    destination = frame -> executor.execute(() -> handle(frame, handler));
    early.forEach(destination);
    early.clear();
  }

  private void handle(Frame frame, Consumer<Frame> handler) {
    try {
      handler.accept(frame);
    } finally {
      release(frame);
    }
  }

  private synchronized void release(Frame frame) {
    boolean wasFull = waitingBytes > Limits.QUEUE_BYTES;
    waitingBytes -= cost(frame);
    if (wasFull && waitingBytes <= Limits.QUEUE_BYTES) {
      Channels.onNetworkThread(channel, this::resume);
    }
  }

  private synchronized void resume() {
    channel.config().setAutoRead(waitingBytes <= Limits.QUEUE_BYTES);
  }

  private static long cost(Frame frame) {
    return (long) frame.body().length + Limits.BOOKKEEPING_BYTES;
  }
}
