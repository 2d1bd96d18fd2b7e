package rosjava.ert.ros;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the master informed of a node's topics and services, through outages and restarts. Any
 * thread may use it; calls block and take turns.
 */
final class Registrar {
  private static final Logger LOG = LoggerFactory.getLogger(Registrar.class);

  /** Short, since a master that hangs must not hold up shutting down. */
  private static final Duration LEAVING_TIMEOUT = Duration.ofMillis(1500);

  private final MasterClient master;
  private final String node;
  private final String nodeUri;
  private final List<Entry> entries = new ArrayList<>();
  private boolean behind;
  private boolean closed;

  /**
   * One registration.
   *
   * @param role {@code Publisher}, {@code Subscriber} or {@code Service}, as in the master's API
   * @param detail a topic's type, or a service's address
   * @param onAnswer is given the master's answer each time
   */
  record Entry(String role, String name, String detail, Consumer<Object> onAnswer) {}

  Registrar(MasterClient master, String node, String nodeUri) {
    this.master = master;
    this.node = node;
    this.nodeUri = nodeUri;
  }

  /** Registers now if the master is there, else when it is back. */
  synchronized void add(Entry entry) {
    if (closed) {
      throw new RosException("cannot add " + entry.name() + ": node " + node + " has shut down");
    }
    // First, since the new entry would hide that a restarted master lacks the others.
    check();
    entries.add(entry);
    if (!behind) {
      attempt(() -> register(entry));
    }
  }

  /** Does not call a master that is away, since each timeout would hold up shutting down. */
  synchronized void remove(Entry entry) {
    if (entries.remove(entry)
        && !behind
        && entries.stream()
            .noneMatch(other -> other.role.equals(entry.role) && other.name.equals(entry.name))) {
      attempt(() -> unregister(entry));
    }
  }

  /** Registers everything again if the master has forgotten this node or missed a call. */
  synchronized void check() {
    if (entries.isEmpty()) {
      behind = false;
      return;
    }
    attempt(
        () -> {
          String known = master.lookupNode(node).orElse("");
          // Another address means that a newer node has our name, and must not be evicted.
          if (known.isEmpty() || (behind && known.equals(nodeUri))) {
            entries.forEach(this::register);
            behind = false;
            LOG.info("{} has registered again with the ROS master at {}", node, master.uri());
          }
        });
  }

  /** Withdraws everything, giving up at the first call that the master does not answer. */
  synchronized void close() {
    closed = true;
    try {
      entries.forEach(this::unregister);
    } catch (RosException e) {
      LOG.debug("{} leaves without unregistering: {}", node, e.getMessage());
    }
    entries.clear();
  }

  private void register(Entry entry) {
    entry.onAnswer.accept(
        master.require("register" + entry.role, entry.name, entry.detail, nodeUri));
  }

  private void unregister(Entry entry) {
    String address = entry.role.equals("Service") ? entry.detail : nodeUri;
    master.withTimeout(LEAVING_TIMEOUT).find("unregister" + entry.role, entry.name, address);
  }

  private void attempt(Runnable calls) {
    try {
      calls.run();
    } catch (RosException e) {
      if (!behind && !Thread.currentThread().isInterrupted()) {
        LOG.warn("{}; {} keeps its connections and will register again", e.getMessage(), node);
      }
      behind = true;
    }
  }
}
