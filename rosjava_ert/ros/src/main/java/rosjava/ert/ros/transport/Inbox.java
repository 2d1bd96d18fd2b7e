package rosjava.ert.ros.transport;

import io.netty.channel.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection's frames on their way to a handler. When the handler falls behind we stop reading,
 * and TCP slows the sender; or, if the receiver wants to know of each loss, we drop and say so.
 */
final class Inbox {
  /** Dropping is worse than slowing down, so it is put off for longer. */
  static final long DROP_BYTES = 4L * Limits.QUEUE_BYTES;

  private final Channel channel;
  private final List<Frame> early = new ArrayList<>();
  private Consumer<Frame> destination = early::add;
  private @Nullable Runnable reportDrop;
  private boolean dropIsQueued;
  private long waitingBytes;

  Inbox(Channel channel) {
    this.channel = channel;
  }

  synchronized void add(Frame frame) {
    if (reportDrop == null || waitingBytes <= DROP_BYTES) {
      dropIsQueued = false;
      waitingBytes += cost(frame);
      throttle();
      destination.accept(frame);
    } else if (!dropIsQueued) {
      dropIsQueued = true;
      reportDrop.run();
    }
  }

  /** Without {@code onDrop}, no frame is dropped. */
  synchronized void deliverTo(
      Executor executor, Consumer<Frame> handler, @Nullable Consumer<String> onDrop) {
    destination = frame -> executor.execute(() -> handler.accept(release(frame)));
    if (onDrop != null) {
      reportDrop = () -> executor.execute(() -> onDrop.accept(takeDrop()));
      Channels.onNetworkThread(channel, this::throttle);
    }
    early.forEach(destination);
    early.clear();
  }

  private synchronized Frame release(Frame frame) {
    boolean wasFull = isFull();
    waitingBytes -= cost(frame);
    if (wasFull && !isFull()) {
      Channels.onNetworkThread(channel, this::throttle);
    }
    return frame;
  }

  private synchronized String takeDrop() {
    dropIsQueued = false;
    return "over " + DROP_BYTES + " bytes were waiting to be handled; send less";
  }

  private synchronized void throttle() {
    channel.config().setAutoRead(!isFull());
  }

  private boolean isFull() {
    return reportDrop == null && waitingBytes > Limits.QUEUE_BYTES;
  }

  private static long cost(Frame frame) {
    return (long) frame.body().length + Limits.BOOKKEEPING_BYTES;
  }
}
