package rosjava.ert.ros.transport;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import jdk.net.ExtendedSocketOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One network thread and the sockets it serves. Any other thread may use it; calls may block. */
public final class Network implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Network.class);
  private static final Duration BIND_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration FLUSH_TIMEOUT = Duration.ofSeconds(1);

  /**
   * A peer that has vanished without a word is given up after a minute. With the system's two
   * hours, a subscriber would wait that long on a connection that its publisher had forgotten.
   */
  private static final Map<ChannelOption<?>, ?> SOCKET_OPTIONS =
      Map.of(
          ChannelOption.TCP_NODELAY,
          true,
          ChannelOption.SO_KEEPALIVE,
          true,
          NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE),
          30,
          NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPINTERVAL),
          10,
          NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPCOUNT),
          3);

  private final EventLoopGroup loop;
  private final Set<Connection> connections = ConcurrentHashMap.newKeySet();

  /** The thread is named after {@code owner}. */
  public Network(String owner) {
    loop = new NioEventLoopGroup(1, new DefaultThreadFactory(owner + "-network", true));
  }

  /** Answers HTTP requests, body for body, on {@code executor}. Returns the port. */
  public int serveHttp(InetSocketAddress address, Executor executor, UnaryOperator<byte[]> handler)
      throws IOException {
    return listen(address, channel -> HttpResponder.install(channel, executor, handler));
  }

  /** Posts an XML body over a connection of its own, and returns the body of the response. */
  public byte[] post(Endpoint peer, byte[] body, Duration timeout) throws IOException {
    var exchange = new HttpExchange();
    Channel channel = connect(peer, timeout, exchange::install);
    try {
      return Futures.await(exchange.post(channel, peer, body), timeout);
    } finally {
      Channels.close(channel);
    }
  }

  /** Accepts TCPROS peers, handing each to {@code executor} with its header. Returns the port. */
  public int serveTcpros(InetSocketAddress address, Executor executor, Consumer<Connection> handler)
      throws IOException {
    return listen(
        address,
        channel -> {
          var connection = new Connection(channel, false);
          track(connection);
          connection.onHeader(() -> executor.execute(() -> handler.accept(connection)));
        });
  }

  /** Connects to a publisher or a service, and exchanges headers with it. */
  public Connection dial(Endpoint peer, ConnectionHeader ours, Duration timeout)
      throws IOException {
    var created = new CompletableFuture<Connection>();
    boolean service = ours.has("service");
    connect(peer, timeout, channel -> created.complete(new Connection(channel, service)));
    Connection connection = created.join();
    track(connection);
    try {
      connection.sendHeader(ours);
      connection.awaitHeader(timeout);
      return connection;
    } catch (IOException e) {
      connection.close();
      throw e;
    }
  }

  /** Gives queued messages a second to leave, then closes every socket. */
  @Override
  public void close() {
    connections.forEach(Connection::closeWhenSent);
    var closed = connections.stream().map(Connection::closed).toArray(CompletableFuture<?>[]::new);
    try {
      Futures.await(CompletableFuture.allOf(closed), FLUSH_TIMEOUT);
    } catch (IOException e) {
      LOG.debug("closing with messages unsent: {}", e.getMessage());
    }
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
  }

  private void track(Connection connection) {
    connections.add(connection);
    connection.onClose(Runnable::run, () -> connections.remove(connection));
  }

  private int listen(InetSocketAddress address, Consumer<Channel> setUp) throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(initializer(setUp))
            .bind(address);
    Futures.await(bound, BIND_TIMEOUT);
    return ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  private Channel connect(Endpoint peer, Duration timeout, Consumer<Channel> setUp)
      throws IOException {
    // Resolved here, because a slow name server would otherwise stall the network thread.
    var address = new InetSocketAddress(peer.host(), peer.port());
    if (address.isUnresolved()) {
      throw new UnknownHostException("unknown host " + peer.host());
    }
    if (loop.isShuttingDown()) {
      throw new IOException("the node has shut down");
    }
    ChannelFuture connected =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .handler(initializer(setUp))
            .connect(address);
    try {
      Futures.await(connected, timeout);
      return connected.channel();
    } catch (IOException e) {
      Channels.close(connected.channel());
      throw e;
    }
  }

  private static ChannelInitializer<Channel> initializer(Consumer<Channel> setUp) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        channel.config().setOptions(SOCKET_OPTIONS);
        setUp.accept(channel);
      }
    };
  }
}
