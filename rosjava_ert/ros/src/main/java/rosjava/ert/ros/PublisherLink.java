package rosjava.ert.ros;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.transport.Connection;
import rosjava.ert.ros.transport.ConnectionHeader;
import rosjava.ert.ros.transport.Endpoint;
import rosjava.ert.ros.xmlrpc.Reply;

/** A subscriber's tie to one publisher, dialled again with growing pauses while it is wanted. */
final class PublisherLink {
  private static final Logger LOG = LoggerFactory.getLogger(PublisherLink.class);
  private static final Duration DIAL_TIMEOUT = Duration.ofSeconds(10);
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 20_000;

  private final NodeContext node;
  private final String uri;
  private final ConnectionHeader header;
  private final Predicate<Connection> accept;
  private @Nullable Connection connection;
  private long pauseMillis = FIRST_PAUSE_MILLIS;
  private boolean wanted = true;
  private boolean ended;

  /** {@code accept} starts reading from a connection, or returns false to give up for good. */
  PublisherLink(
      NodeContext node, String uri, ConnectionHeader header, Predicate<Connection> accept) {
    this.node = node;
    this.uri = uri;
    this.header = header;
    this.accept = accept;
  }

  void start() {
    node.workers().execute(this::connect);
  }

  /** Wants the publisher again; returns false if it is too late for this link. */
  synchronized boolean keep() {
    wanted = true;
    return !ended;
  }

  /** Lets the link end with its present connection, or now if it has none. */
  synchronized void release() {
    wanted = false;
    ended |= connection == null;
  }

  synchronized void close() {
    ended = true;
    connection().ifPresent(Connection::close);
  }

  synchronized boolean hasEnded() {
    return ended;
  }

  synchronized Optional<Connection> connection() {
    return Optional.ofNullable(connection);
  }

  private void connect() {
    try {
      if (!hasEnded()) {
        adopt(node.network().dial(requestTopic(), header, DIAL_TIMEOUT));
      }
    } catch (IOException e) {
      retry(String.valueOf(e.getMessage()));
    }
  }

  private Endpoint requestTopic() throws IOException {
    Reply reply =
        node.peers().call(uri, "requestTopic", header.get("topic"), List.of(List.of("TCPROS")));
    if (reply.ok()
        && reply.value() instanceof List<?> protocol
        && protocol.size() == 3
        && protocol.get(1) instanceof String host
        && protocol.get(2) instanceof Integer port
        && port == (port & 0xFFFF)) {
      return new Endpoint(host, port);
    }
    throw new IOException("it offers no TCPROS address: " + reply.text());
  }

  private synchronized void adopt(Connection dialled) {
    if (ended || !accept.test(dialled)) {
      ended = true;
      dialled.close();
      return;
    }
    connection = dialled;
    pauseMillis = FIRST_PAUSE_MILLIS;
    dialled.onClose(node.workers(), () -> retry("the connection closed"));
  }

  private synchronized void retry(String cause) {
    connection = null;
    ended |= !wanted;
    if (ended) {
      return;
    }
    // Said once, and only after a publisher that is merely leaving would have been unlisted.
    if (pauseMillis == 8 * FIRST_PAUSE_MILLIS) {
      LOG.warn("cannot reach {} for {} ({}); still trying", uri, header.get("topic"), cause);
    }
    CompletableFuture.delayedExecutor(pauseMillis, TimeUnit.MILLISECONDS, node.workers())
        .execute(this::connect);
    pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
  }
}
