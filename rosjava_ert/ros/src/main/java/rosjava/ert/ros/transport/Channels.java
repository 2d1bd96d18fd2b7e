package rosjava.ert.ros.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Channel operations whose outcome nobody waits for: any failure ends in a closed channel. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Channels {
  /** How long a new peer may take over its header or its first request. */
  static final int SILENCE_SECONDS = 30;

  private Channels() {}

  static void write(Channel channel, Object message) {
    channel.write(message, channel.voidPromise());
  }

  static void writeAndClose(Channel channel, Object message) {
    channel.writeAndFlush(message).addListener(ChannelFutureListener.CLOSE);
  }

  static void close(Channel channel) {
    if (channel.isOpen()) {
      onNetworkThread(channel, channel::close);
    }
  }

  /** Closes the channel unless the result is cancelled in time. */
  static Future<?> closeAfterSilence(Channel channel) {
    Future<?> timer =
        channel.eventLoop().schedule(() -> close(channel), SILENCE_SECONDS, TimeUnit.SECONDS);
    channel.closeFuture().addListener(closed -> timer.cancel(false));
    return timer;
  }

  /** Runs the task later on the channel's thread; once that has ended, the channel is closed. */
  static void onNetworkThread(Channel channel, Runnable task) {
    try {
      channel.eventLoop().execute(task);
    } catch (RejectedExecutionException e) {
      if (!channel.eventLoop().isShuttingDown()) {
        throw e;
      }
    }
  }
}
