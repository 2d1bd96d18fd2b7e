package rosjava.ert.ros;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.transport.Connection;
import rosjava.ert.ros.transport.ConnectionHeader;

/**
 * Hands a topic's messages to a handler in order of arrival. A handler that falls far behind slows
 * the connection, unless there is a {@link LossWatch}. Any thread may use it.
 */
public final class Subscriber<T> implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Subscriber.class);

  private final NodeContext node;
  private final String topic;
  private final MessageType<T> type;
  private final Consumer<T> handler;
  private final @Nullable LossWatch<T> watch;
  private final Executor executor;
  private final Consumer<Subscriber<?>> withdraw;
  private final Map<String, PublisherLink> links = new HashMap<>();
  private volatile boolean closed;

  Subscriber(
      NodeContext node,
      String topic,
      MessageType<T> type,
      Consumer<T> handler,
      @Nullable LossWatch<T> watch,
      Executor executor,
      Consumer<Subscriber<?>> withdraw) {
    this.node = node;
    this.topic = topic;
    this.type = type;
    this.handler = handler;
    this.watch = watch;
    this.executor = task -> executor.execute(() -> runUnlessClosed(task));
    this.withdraw = withdraw;
  }

  /** The topic's global name. */
  public String topic() {
    return topic;
  }

  public MessageType<T> type() {
    return type;
  }

  /** The nodes that are connected. */
  public Set<String> publishers() {
    return connections().values().stream().map(Connection::peer).collect(toSet());
  }

  /** Disconnects. The handler is given no further message. */
  @Override
  public void close() {
    disconnect();
    withdraw.accept(this);
  }

  synchronized void disconnect() {
    closed = true;
    links.values().forEach(PublisherLink::close);
    links.clear();
  }

  /** The live connections, by the publisher's XML-RPC address. */
  synchronized Map<String, Connection> connections() {
    var live = new HashMap<String, Connection>();
    links.forEach((uri, link) -> link.connection().ifPresent(open -> live.put(uri, open)));
    return live;
  }

  /** Connects to those of these publishers that are new. */
  synchronized void addPublishers(List<String> uris) {
    links.values().removeIf(PublisherLink::hasEnded);
    for (String uri : uris) {
      if (!closed && !(links.containsKey(uri) && links.get(uri).keep())) {
        var link = new PublisherLink(node, uri, header(), this::accept);
        links.put(uri, link);
        link.start();
      }
    }
  }

  /**
   * Takes the master's complete list. A publisher missing from it is not dialled again, but keeps a
   * live connection: its last messages may be under way, or a restarted master may not know it.
   */
  synchronized void setPublishers(List<String> uris) {
    links.forEach(
        (uri, link) -> {
          if (!uris.contains(uri)) {
            link.release();
          }
        });
    addPublishers(uris);
  }

  /** A publisher hangs up on a checksum that is not its own, and so would lose messages unseen. */
  private ConnectionHeader header() {
    return new ConnectionHeader(
        Map.of(
            "callerid",
            node.name(),
            "topic",
            topic,
            "type",
            type.name(),
            "md5sum",
            watch == null ? Checksums.of(type).offer() : Checksums.ANY,
            "tcp_nodelay",
            "1"));
  }

  /** Starts reading, and returns where the connection's losses go; or nothing, to hang up. */
  private Optional<Consumer<String>> accept(Connection connection) {
    ConnectionHeader theirs = connection.header();
    if (theirs.has("error")) {
      LOG.warn("a publisher of {} refused us: {}", topic, theirs.get("error"));
      return Optional.empty();
    }
    var delivery = new Delivery<>(topic, type, theirs, handler, watch);
    delivery
        .mismatch()
        .ifPresent(
            cause -> LOG.warn("cannot read {} from {}: {}", topic, connection.peer(), cause));
    if (watch != null) {
      connection.receive(executor, delivery::accept, delivery::lose);
    } else if (delivery.mismatch().isEmpty()) {
      connection.receive(executor, delivery::accept);
    } else {
      return Optional.empty();
    }
    return Optional.of(cause -> executor.execute(() -> delivery.lose(cause)));
  }

  private void runUnlessClosed(Runnable task) {
    if (!closed) {
      task.run();
    }
  }
}
