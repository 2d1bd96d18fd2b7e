package rosjava.ert.ros.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One TCPROS connection whose peer has sent its header. Any thread may use it, and no public method
 * blocks. An array given to it must not change afterwards.
 */
@SuppressWarnings("FutureReturnValueIgnored") // The callbacks only hand work to an executor.
public final class Connection {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

  private static final AtomicInteger IDS = new AtomicInteger();

  private final int id = IDS.incrementAndGet();
  private final Channel channel;
  private final Inbox inbox;
  private final Outbox outbox;
  private final CompletableFuture<ConnectionHeader> header = new CompletableFuture<>();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final AtomicBoolean dropReported = new AtomicBoolean();
  private volatile @Nullable Failure failure;

  /**
   * Why a connection ended, if neither side meant it to.
   *
   * @param frameLost whether a frame had begun to arrive
   */
  public record Failure(String cause, boolean frameLost) {}

  Connection(Channel channel, boolean serviceReplies) {
    this.channel = channel;
    inbox = new Inbox(channel);
    outbox = new Outbox(channel);
    channel.pipeline().addLast(new FrameDecoder(serviceReplies), new Events());
    Future<?> silence = Channels.closeAfterSilence(channel);
    header.whenComplete((received, failure) -> silence.cancel(false));
  }

  /** Tells this connection from all others in the process. */
  public int id() {
    return id;
  }

  /** What the peer sent. */
  public ConnectionHeader header() {
    return header.join();
  }

  /** The peer's node name. */
  public String peer() {
    return header().get("callerid");
  }

  /** Sends our header, which must precede all else. */
  public void sendHeader(ConnectionHeader ours) {
    ByteBuf frame = framed(Unpooled.buffer(Integer.BYTES), ours.encode());
    Channels.onNetworkThread(channel, () -> channel.writeAndFlush(frame, channel.voidPromise()));
  }

  /** Answers the peer's header with an error, and closes. */
  public void refuse(String reason) {
    sendHeader(new ConnectionHeader(Map.of("error", reason)));
    closeWhenSent();
  }

  /** Sends a message or a request. A peer that falls too far behind loses the oldest ones. */
  public void send(byte[] body) {
    int dropped = outbox.add(framed(Unpooled.buffer(Integer.BYTES), body));
    if (dropped > 0 && !dropReported.getAndSet(true)) {
      LOG.warn(
          "{} is over {} bytes behind on {}; dropping its oldest messages",
          peer(),
          Limits.QUEUE_BYTES,
          header().get("topic"));
    }
  }

  /** Sends a service's reply. Replies cannot be skipped, so a peer too far behind is cut off. */
  public void reply(boolean ok, byte[] body) {
    if (outbox.isFull()) {
      LOG.warn("{} does not read its replies from {}; closing", peer(), header().get("service"));
      close();
    } else {
      outbox.add(framed(Unpooled.buffer(1 + Integer.BYTES).writeBoolean(ok), body));
    }
  }

  /** Hands every frame, those already here included, to the executor in order of arrival. */
  public void receive(Executor executor, Consumer<Frame> handler) {
    inbox.deliverTo(executor, handler, null);
  }

  /**
   * The same, but never slows the peer, whose own queue would then overflow unseen. Frames that
   * find ours full are dropped, and {@code onDrop} is given the cause in their turn.
   */
  public void receive(Executor executor, Consumer<Frame> handler, Consumer<String> onDrop) {
    inbox.deliverTo(executor, handler, onDrop);
  }

  /** Known by the time that {@link #onClose} runs its action. */
  public Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  /** Runs the action once the connection has closed and its last frame has been handed over. */
  public void onClose(Executor executor, Runnable action) {
    closed.thenRunAsync(action, executor);
  }

  public boolean isOpen() {
    return channel.isOpen();
  }

  /** Closes after the queued frames have left. */
  public void closeWhenSent() {
    outbox.closeWhenSent();
  }

  /** Closes now. */
  public void close() {
    Channels.close(channel);
  }

  void onHeader(Runnable action) {
    header.thenRun(action);
  }

  void awaitHeader(Duration timeout) throws IOException {
    Futures.await(header, timeout);
  }

  CompletableFuture<Void> closed() {
    return closed;
  }

  private static ByteBuf framed(ByteBuf prefix, byte[] body) {
    return Unpooled.wrappedBuffer(prefix.writeIntLE(body.length), Unpooled.wrappedBuffer(body));
  }

  private final class Events extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object decoded) {
      if (decoded instanceof Frame frame) {
        inbox.add(frame);
      } else {
        header.complete((ConnectionHeader) decoded);
      }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
      if (channel.isWritable()) {
        Channels.onNetworkThread(channel, outbox::drain);
      }
    }

    @Override
    public void channelUnregistered(ChannelHandlerContext context) {
      header.completeExceptionally(new IOException("the connection closed before its header"));
      closed.complete(null);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (failure == null || !failure.frameLost()) {
        String text = Objects.toString(cause.getMessage(), cause.toString());
        failure = new Failure(text, !(cause instanceof IOException));
      }
      if (cause instanceof IOException) {
        // Normal: a client that waits for a service probes it and hangs up without reading.
        LOG.debug("connection with {} ended: {}", channel.remoteAddress(), cause.getMessage());
      } else {
        LOG.warn("closing the connection with {}: {}", channel.remoteAddress(), cause.getMessage());
      }
      close();
    }
  }
}
