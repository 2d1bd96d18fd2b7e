package rosjava.ert.ros;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.concurrent.OrderedExecutor;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.message.ServiceType;
import rosjava.ert.ros.msg.rosgraph_msgs.Clock;
import rosjava.ert.ros.transport.Endpoint;
import rosjava.ert.ros.xmlrpc.XmlRpcService;

/**
 * A ROS 1 node. Names given to it are resolved and remapped. Handlers run on worker threads and may
 * block. Any thread may use it, and a process may hold several.
 */
public final class Node implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Node.class);
  private static final Duration MASTER_WAIT = Duration.ofSeconds(3);
  private static final Duration MASTER_CHECK_PERIOD = Duration.ofSeconds(1);

  private final NodeConfiguration configuration;
  private final NodeContext context;
  private final Directory directory;
  private final Lifetime lifetime = new Lifetime();
  private final RosClock clock = new RosClock();
  private final Map<Object, Registrar.Entry> registrations = new ConcurrentHashMap<>();
  private final Endpoint tcpros;
  private final String uri;
  private final Registrar registrar;

  private Node(NodeConfiguration configuration, NodeContext context) throws IOException {
    this.configuration = configuration;
    this.context = context;
    directory = new Directory(configuration.name());
    InetSocketAddress address = configuration.bindAddress();
    int port = context.network().serveTcpros(address, context.workers(), directory::route);
    tcpros = new Endpoint(configuration.host(), port);
    var api = new SlaveApi(directory, configuration.masterUri(), tcpros, this::shutDownSoon);
    port = context.network().serveHttp(address, context.workers(), new XmlRpcService(api::answer));
    uri = "http://" + new Endpoint(configuration.host(), port) + "/";
    registrar = new Registrar(context.master(), configuration.name(), uri);
    lifetime.onEnd(context::close);
    lifetime.onEnd(() -> directory.subscribers().forEach(Subscriber::disconnect));
    lifetime.onEnd(registrar::close);
  }

  /**
   * Opens the node's ports and joins the master, giving one that is still starting a few seconds.
   *
   * @throws RosException if there is no master, or the ports cannot be opened
   */
  public static Node start(NodeConfiguration configuration) {
    return start(configuration, MASTER_WAIT);
  }

  /** The same, but gives the master this long to appear. */
  public static Node start(NodeConfiguration configuration, Duration patience) {
    NodeContext context = NodeContext.open(configuration);
    try {
      var node = new Node(configuration, context);
      node.awaitMaster(patience);
      node.join();
      return node;
    } catch (IOException e) {
      context.close();
      throw new RosException("cannot listen on " + configuration.host() + ": " + e.getMessage(), e);
    } catch (RuntimeException e) {
      context.close();
      throw e;
    }
  }

  /** The node's global name. */
  public String name() {
    return configuration.name();
  }

  /** The node's XML-RPC address. */
  public String uri() {
    return uri;
  }

  /** The global name that a name stands for here, after remapping. */
  public String resolve(String name) {
    return configuration.resolve(name);
  }

  public RosClock clock() {
    return clock;
  }

  public ParameterTree parameters() {
    return new ParameterTree(context.master(), configuration);
  }

  public MasterClient master() {
    return context.master();
  }

  /** Advertises a topic. A node has one publisher for each. */
  public <T> Publisher<T> newPublisher(String topic, MessageType<T> type) {
    return advertise(topic, type, false, null);
  }

  /** Advertises a topic whose last message is also sent to each later subscriber. */
  public <T> Publisher<T> newLatchedPublisher(String topic, MessageType<T> type) {
    return advertise(topic, type, true, null);
  }

  /**
   * Advertises a latched topic whose message is built only when it is wanted: for each new
   * subscriber, and by {@link Publisher#publishCurrent}. One thread at a time calls the supplier.
   */
  public <T> Publisher<T> newLatchedPublisher(
      String topic, MessageType<T> type, Supplier<T> current) {
    return advertise(topic, type, true, current);
  }

  /** Subscribes with a handler that is given one message at a time. */
  public <T> Subscriber<T> newSubscriber(String topic, MessageType<T> type, Consumer<T> handler) {
    return newSubscriber(topic, type, handler, newOrderedExecutor(resolve(topic)));
  }

  /** Subscribes with a handler that takes turns with others on one {@link #newOrderedExecutor}. */
  public <T> Subscriber<T> newSubscriber(
      String topic, MessageType<T> type, Consumer<T> handler, Executor ordered) {
    return newSubscriber(topic, type, handler, null, ordered);
  }

  /** Subscribes to a topic on which no message may go unnoticed; with null, losses are logged. */
  public <T> Subscriber<T> newSubscriber(
      String topic,
      MessageType<T> type,
      Consumer<T> handler,
      @Nullable LossWatch<T> watch,
      Executor ordered) {
    var subscriber =
        new Subscriber<>(context, resolve(topic), type, handler, watch, ordered, this::withdraw);
    directory.add(subscriber);
    // The answer only adds publishers, since a newer publisherUpdate may have overtaken it.
    Consumer<Object> connect = uris -> subscriber.addPublishers(MasterClient.strings(uris));
    register(
        subscriber, new Registrar.Entry("Subscriber", subscriber.topic(), type.name(), connect));
    return subscriber;
  }

  /**
   * Offers a service whose calls from different clients run side by side. The handler may throw
   * {@link ServiceException} to fail a call.
   */
  public <Q, R> ServiceServer<Q, R> newServiceServer(
      String name, ServiceType<Q, R> type, Function<Q, R> handler) {
    return newServiceServer(name, type, handler, context.workers());
  }

  /** Offers a service whose calls run on an executor, such as one shared with subscribers. */
  public <Q, R> ServiceServer<Q, R> newServiceServer(
      String name, ServiceType<Q, R> type, Function<Q, R> handler, Executor executor) {
    return offer(name, type, (request, hungUp) -> handler.apply(request), executor);
  }

  /**
   * Offers a service whose calls may take long. The handler can ask whether its reply is no longer
   * wanted, because the caller has hung up or this node is shutting down.
   */
  public <Q, R> ServiceServer<Q, R> newCancellableServiceServer(
      String name, ServiceType<Q, R> type, BiFunction<Q, BooleanSupplier, R> handler) {
    return offer(
        name,
        type,
        (request, hungUp) -> handler.apply(request, () -> isShutdown() || hungUp.getAsBoolean()),
        context.workers());
  }

  /** A client that connects at its first call. */
  public <Q, R> ServiceClient<Q, R> newServiceClient(String name, ServiceType<Q, R> type) {
    return new ServiceClient<>(context, resolve(name), type);
  }

  /** An executor that runs tasks one at a time, in order, until the node shuts down. */
  public Executor newOrderedExecutor(String name) {
    return new OrderedExecutor(name, context.workers());
  }

  /** Runs a task after each pause of wall time, until it is cancelled or the node shuts down. */
  public Future<?> repeat(Duration pause, Runnable task) {
    return context.workers().repeat(pause, task);
  }

  /** Adds a step to shutting down. Steps run last first, while the node can still publish. */
  public void onShutdown(Runnable step) {
    lifetime.onEnd(step);
  }

  /** Whether shutting down has begun. */
  public boolean isShutdown() {
    return lifetime.isEnding();
  }

  /** Waits until the node has shut down, by {@link #close} or at the request of a peer. */
  public void awaitShutdown() throws InterruptedException {
    lifetime.await();
  }

  /** Runs the shutdown steps, leaves the master, flushes queued messages and ends all threads. */
  @Override
  public void close() {
    lifetime.end();
  }

  private void join() {
    configuration.parameters().forEach(parameters()::set);
    if (parameters().getBoolean("/use_sim_time", false)) {
      clock.simulate(RosTime.ZERO);
      newSubscriber("/clock", Clock.TYPE, message -> clock.simulate(message.clock()));
    }
    Future<?> watch = repeat(MASTER_CHECK_PERIOD, registrar::check);
    lifetime.onEnd(() -> watch.cancel(true));
  }

  private void awaitMaster(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    for (boolean first = true; ; first = false) {
      try {
        master().require("getUri");
        return;
      } catch (RosException e) {
        if (System.nanoTime() - deadline >= 0 || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        if (first) {
          LOG.warn("{}; waiting for up to {} s", e.getMessage(), patience.toSeconds());
        }
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
    }
  }

  private <T> Publisher<T> advertise(
      String topic, MessageType<T> type, boolean latched, @Nullable Supplier<T> current) {
    var publisher = new Publisher<>(context, resolve(topic), type, latched, this::withdraw);
    publisher.latch(current);
    directory.add(publisher);
    register(
        publisher, new Registrar.Entry("Publisher", publisher.topic(), type.name(), any -> {}));
    return publisher;
  }

  private <Q, R> ServiceServer<Q, R> offer(
      String name,
      ServiceType<Q, R> type,
      BiFunction<Q, BooleanSupplier, R> handler,
      Executor executor) {
    var server =
        new ServiceServer<>(context, resolve(name), type, handler, executor, this::withdraw);
    directory.add(server);
    register(
        server, new Registrar.Entry("Service", server.name(), "rosrpc://" + tcpros, any -> {}));
    return server;
  }

  private void register(Object member, Registrar.Entry entry) {
    registrations.put(member, entry);
    registrar.add(entry);
  }

  private void withdraw(Object member) {
    Registrar.Entry entry = registrations.remove(member);
    if (entry != null) {
      registrar.remove(entry);
    }
    directory.remove(member);
  }

  /** Pauses first, so that the answer to whoever asked leaves before the port closes. */
  private void shutDownSoon(String reason) {
    LOG.warn("{} is shutting down; {}", name(), reason);
    CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, context.workers())
        .execute(this::close);
  }
}
