package rosjava.ert.ros;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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
  private static final long LONGEST_PAUSE_MILLIS = 2_000;

  private final NodeContext node;
  private final String uri;
  private final ConnectionHeader header;
  private final Reader reader;
  private @Nullable Connection connection;
  private long pauseMillis = FIRST_PAUSE_MILLIS;
  private boolean wanted = true;
  private boolean dialling;
  private boolean listedAgain;
  private boolean ended;

  /** Why the last connection broke, which costs messages only if the publisher lives on. */
  private Optional<String> outage = Optional.empty();

  /** The subscriber's side of the link. */
  interface Reader {
    /** Starts reading, and returns what to tell of lost messages; or nothing, to give up. */
    Optional<Consumer<String>> accept(Connection connection);
  }

  PublisherLink(NodeContext node, String uri, ConnectionHeader header, Reader reader) {
    this.node = node;
    this.uri = uri;
    this.header = header;
    this.reader = reader;
  }

  void start() {
    node.workers().execute(this::connect);
  }

  /** Wants the publisher again; returns false if it is too late for this link. */
  synchronized boolean keep() {
    wanted = true;
    listedAgain = true;
    return !ended;
  }

  /** Lets the link end with the connection that it has or is making, which may hold last words. */
  synchronized void release() {
    wanted = false;
    ended |= connection == null && !dialling;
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
      if (beginDialling()) {
        adopt(node.network().dial(requestTopic(), header, DIAL_TIMEOUT));
      }
    } catch (IOException e) {
      retry(String.valueOf(e.getMessage()));
    }
  }

  private synchronized boolean beginDialling() {
    dialling = true;
    listedAgain = false;
    return !ended;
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
    Consumer<String> losses = ended ? null : reader.accept(dialled).orElse(null);
    if (losses == null) {
      dialled.close();
      // The refusal may have come between withdrawing the topic and advertising it anew.
      ended |= !listedAgain;
      retry("it refused us");
      return;
    }
    outage.ifPresent(cause -> losses.accept("the connection was down for a while (" + cause + ")"));
    outage = Optional.empty();
    connection = dialled;
    dialling = false;
    pauseMillis = FIRST_PAUSE_MILLIS;
    dialled.onClose(node.workers(), () -> onClose(dialled.failure(), losses));
  }

  private synchronized void onClose(Optional<Connection.Failure> failure, Consumer<String> losses) {
    if (failure.isPresent() && failure.get().frameLost()) {
      losses.accept(failure.get().cause());
    } else {
      outage = failure.map(Connection.Failure::cause);
    }
    retry("the connection closed");
  }

  private synchronized void retry(String cause) {
    connection = null;
    dialling = false;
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
