package rosjava.ert.ros.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import java.util.concurrent.RejectedExecutionException;

/** Channel operations whose outcome nobody waits for: any failure ends in a closed channel. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Channels {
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
