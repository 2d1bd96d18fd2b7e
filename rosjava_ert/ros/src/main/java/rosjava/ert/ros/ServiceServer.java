package rosjava.ert.ros;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.concurrent.OrderedExecutor;
import rosjava.ert.ros.message.MalformedMessageException;
import rosjava.ert.ros.message.ServiceLayout;
import rosjava.ert.ros.message.ServiceType;
import rosjava.ert.ros.transport.Connection;
import rosjava.ert.ros.transport.ConnectionHeader;

/** Answers a service's calls, each in its caller's layout and each with a reply or an error. */
public final class ServiceServer<Q, R> implements AutoCloseable {
  /** The calls that may be with the handler at once. Each takes a thread; any more fail at once. */
  public static final int MOST_CALLS = 32;

  private static final Logger LOG = LoggerFactory.getLogger(ServiceServer.class);

  private final NodeContext node;
  private final String name;
  private final ServiceType<Q, R> type;
  private final BiFunction<Q, BooleanSupplier, R> handler;
  private final Executor executor;
  private final Consumer<ServiceServer<?, ?>> withdraw;
  private final Set<Connection> clients = ConcurrentHashMap.newKeySet();
  private final Semaphore places = new Semaphore(MOST_CALLS);

  ServiceServer(
      NodeContext node,
      String name,
      ServiceType<Q, R> type,
      BiFunction<Q, BooleanSupplier, R> handler,
      Executor executor,
      Consumer<ServiceServer<?, ?>> withdraw) {
    this.node = node;
    this.name = name;
    this.type = type;
    this.handler = handler;
    this.executor = executor;
    this.withdraw = withdraw;
  }

  /** The service's global name. */
  public String name() {
    return name;
  }

  /** Withdraws the service. Calls that are still running fail at their callers. */
  @Override
  public void close() {
    withdraw.accept(this);
    clients.forEach(Connection::closeWhenSent);
  }

  void accept(Connection connection) {
    ConnectionHeader theirs = connection.header();
    var checksums = Checksums.of(type);
    ServiceLayout<Q, R> layout = checksums.forRequest(theirs).orElse(null);
    if (layout == null) {
      String reason =
          connection.peer() + " cannot call " + name + ": " + checksums.mismatch(theirs);
      LOG.warn(reason);
      connection.refuse(reason);
      return;
    }
    connection.sendHeader(
        new ConnectionHeader(
            Map.of(
                "callerid", node.name(),
                "md5sum", layout.md5(),
                "type", type.name(),
                "request_type", type.name() + "Request",
                "response_type", type.name() + "Response")));
    if (theirs.isSet("probe")) {
      connection.closeWhenSent();
    } else {
      serve(connection, layout, theirs.isSet("persistent"));
    }
  }

  private void serve(Connection connection, ServiceLayout<Q, R> layout, boolean persistent) {
    clients.add(connection);
    connection.onClose(node.workers(), () -> clients.remove(connection));
    var answered = new AtomicBoolean();
    connection.receive(
        new OrderedExecutor(name, executor),
        frame -> {
          if (persistent) {
            answer(connection, layout, frame.body());
          } else if (!answered.getAndSet(true)) {
            answer(connection, layout, frame.body());
            connection.closeWhenSent();
          }
        });
  }

  private void answer(Connection connection, ServiceLayout<Q, R> layout, byte[] request) {
    String failure;
    try {
      R response = handle(connection, layout, request);
      connection.reply(true, layout.response().encode(response));
      return;
    } catch (ServiceException e) {
      failure = String.valueOf(e.getMessage());
    } catch (MalformedMessageException e) {
      failure = "not a " + type + " request: " + e.getMessage();
      LOG.warn("a call of {} from {} is {}", name, connection.peer(), failure);
    } catch (RuntimeException | Error e) {
      failure = e.toString();
      LOG.error("the handler of {} failed", name, e);
    }
    connection.reply(false, failure.getBytes(UTF_8));
  }

  private R handle(Connection connection, ServiceLayout<Q, R> layout, byte[] request) {
    if (!places.tryAcquire()) {
      throw new ServiceException(
          "%s is busy with %d calls, which is its limit; call again later"
              .formatted(name, MOST_CALLS));
    }
    try {
      return handler.apply(layout.request().decode(request), () -> !connection.isOpen());
    } finally {
      places.release();
    }
  }
}
