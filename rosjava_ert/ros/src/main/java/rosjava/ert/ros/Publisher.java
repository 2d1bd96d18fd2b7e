package rosjava.ert.ros;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.transport.Connection;
import rosjava.ert.ros.transport.ConnectionHeader;

/** Sends messages on a topic, to each subscriber in its own layout. Any thread may use it. */
public final class Publisher<T> implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

  private final NodeContext node;
  private final String topic;
  private final MessageType<T> type;
  private final boolean latched;
  private final Consumer<Publisher<?>> withdraw;
  private final Map<Connection, Layout<T>> subscribers = new ConcurrentHashMap<>();
  private @Nullable T last;
  private @Nullable Supplier<T> current;
  private boolean closed;

  Publisher(
      NodeContext node,
      String topic,
      MessageType<T> type,
      boolean latched,
      Consumer<Publisher<?>> withdraw) {
    this.node = node;
    this.topic = topic;
    this.type = type;
    this.latched = latched;
    this.withdraw = withdraw;
  }

  /** The topic's global name. */
  public String topic() {
    return topic;
  }

  public MessageType<T> type() {
    return type;
  }

  /** Queues the message for each subscriber, encoding it once per layout in use. Never blocks. */
  public synchronized void publish(T message) {
    var encoded = new HashMap<String, byte[]>();
    subscribers.forEach(
        (connection, layout) ->
            connection.send(encoded.computeIfAbsent(layout.md5(), md5 -> layout.encode(message))));
    if (latched && current == null) {
      last = message;
    }
  }

  /** On a topic that has a supplier, publishes its message, unless nobody would receive it. */
  public synchronized void publishCurrent() {
    if (current != null && hasSubscribers()) {
      publish(current.get());
    }
  }

  synchronized void latch(@Nullable Supplier<T> supplier) {
    current = supplier;
  }

  public boolean hasSubscribers() {
    return !subscribers.isEmpty();
  }

  /** The nodes that will receive the next message. */
  public Set<String> subscribers() {
    return connections().stream().map(Connection::peer).collect(toSet());
  }

  /** Withdraws the topic. Messages already published still leave. */
  @Override
  public void close() {
    withdraw.accept(this);
    synchronized (this) {
      closed = true;
      connections().forEach(Connection::closeWhenSent);
    }
  }

  Set<Connection> connections() {
    return subscribers.keySet();
  }

  void accept(Connection connection) {
    var checksums = Checksums.of(type);
    checksums
        .forRequest(connection.header())
        .ifPresentOrElse(
            layout -> welcome(connection, layout),
            () -> {
              String reason =
                  "%s cannot subscribe to %s: %s"
                      .formatted(connection.peer(), topic, checksums.mismatch(connection.header()));
              LOG.warn(reason);
              connection.refuse(reason);
            });
  }

  /** Under the lock, so that a peer who has our header misses nothing published afterwards. */
  private synchronized void welcome(Connection connection, Layout<T> layout) {
    if (closed) {
      connection.refuse(node.name() + " no longer publishes " + topic);
      return;
    }
    subscribers.put(connection, layout);
    connection.onClose(node.workers(), () -> subscribers.remove(connection));
    connection.sendHeader(
        new ConnectionHeader(
            Map.of(
                "callerid", node.name(),
                "topic", topic,
                "type", type.name(),
                "md5sum", layout.md5(),
                "message_definition", layout.definition(),
                "latching", latched ? "1" : "0")));
    T first = current == null ? last : current.get();
    if (first != null) {
      connection.send(layout.encode(first));
    }
  }
}
