package rosjava.ert.ros;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import rosjava.ert.ros.message.MalformedMessageException;
import rosjava.ert.ros.message.ServiceLayout;
import rosjava.ert.ros.message.ServiceType;
import rosjava.ert.ros.transport.Connection;
import rosjava.ert.ros.transport.ConnectionHeader;
import rosjava.ert.ros.transport.Endpoint;
import rosjava.ert.ros.transport.Frame;
import rosjava.ert.ros.transport.Futures;

/**
 * Calls a service over a persistent connection, which is opened again if it has closed. A request
 * is never sent twice. Any thread may use it; calls take turns.
 */
public final class ServiceClient<Q, R> implements AutoCloseable {
  private static final long POLL_MILLIS = 50;

  private final NodeContext node;
  private final String name;
  private final ServiceType<Q, R> type;
  private volatile @Nullable Session<Q, R> session;

  ServiceClient(NodeContext node, String name, ServiceType<Q, R> type) {
    this.node = node;
    this.name = name;
    this.type = type;
  }

  /**
   * Sends the request and waits for the response.
   *
   * @param timeout for each of connecting and the reply
   * @throws ServiceException if the service is absent, fails, or does not answer in time
   */
  public synchronized R call(Q request, Duration timeout) {
    try {
      return connected(timeout).call(request, timeout);
    } catch (IOException | MalformedMessageException e) {
      // A late reply must not be taken for that of the next call.
      close();
      throw new ServiceException("calling " + name + " failed: " + e.getMessage(), e);
    }
  }

  /** Waits until the service takes a connection in a layout that we know; false if it did not. */
  public synchronized boolean waitForService(Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    while (true) {
      try {
        connected(timeout);
        return true;
      } catch (IOException e) {
        if (System.nanoTime() - deadline >= 0) {
          return false;
        }
        Thread.sleep(POLL_MILLIS);
      }
    }
  }

  /** Drops the connection, failing a call that is under way. */
  @Override
  public void close() {
    Session<Q, R> old = session;
    session = null;
    if (old != null) {
      old.connection.close();
    }
  }

  private Session<Q, R> connected(Duration timeout) throws IOException {
    Session<Q, R> current = session;
    if (current == null || !current.connection.isOpen()) {
      current = dial(timeout);
      session = current;
    }
    return current;
  }

  private Session<Q, R> dial(Duration timeout) throws IOException {
    var checksums = Checksums.of(type);
    var ours =
        new ConnectionHeader(
            Map.of(
                "callerid",
                node.name(),
                "service",
                name,
                "md5sum",
                checksums.offer(),
                "persistent",
                "1",
                "tcp_nodelay",
                "1"));
    Connection connection = node.network().dial(lookUp(), ours, timeout);
    ConnectionHeader theirs = connection.header();
    ServiceLayout<Q, R> layout = checksums.forAnswer(theirs).orElse(null);
    if (theirs.has("error") || layout == null) {
      connection.close();
      throw new IOException(theirs.has("error") ? theirs.get("error") : checksums.mismatch(theirs));
    }
    return new Session<>(name, connection, layout);
  }

  private Endpoint lookUp() throws IOException {
    try {
      return Endpoint.parse(
          node.master()
              .lookupService(name)
              .orElseThrow(() -> new IOException("no node offers it")));
    } catch (RosException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** One connection and the call that waits on it. */
  private static final class Session<Q, R> {
    private final String name;
    private final Connection connection;
    private final ServiceLayout<Q, R> layout;
    private volatile CompletableFuture<Frame> reply = new CompletableFuture<>();

    Session(String name, Connection connection, ServiceLayout<Q, R> layout) {
      this.name = name;
      this.connection = connection;
      this.layout = layout;
      // These only wake the caller, so they need no thread of their own.
      connection.receive(Runnable::run, frame -> reply.complete(frame));
      connection.onClose(Runnable::run, this::fail);
    }

    R call(Q request, Duration timeout) throws IOException {
      reply = new CompletableFuture<>();
      if (!connection.isOpen()) {
        fail();
      }
      connection.send(layout.request().encode(request));
      Frame frame = Futures.await(reply, timeout);
      if (!frame.ok()) {
        throw new ServiceException(name + " failed: " + new String(frame.body(), UTF_8));
      }
      return layout.response().decode(frame.body());
    }

    private void fail() {
      reply.completeExceptionally(new IOException("the connection closed before the reply"));
    }
  }
}
