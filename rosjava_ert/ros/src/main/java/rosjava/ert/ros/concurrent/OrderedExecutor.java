package rosjava.ert.ros.concurrent;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs tasks one at a time, in the order given, on threads borrowed from another executor. Each
 * task sees the writes of those before it, and one that throws does not stop those after it.
 */
public final class OrderedExecutor implements Executor {
  private static final Logger LOG = LoggerFactory.getLogger(OrderedExecutor.class);

  private final String name;
  private final Executor threads;
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private boolean draining;

  /** The name appears in the log when a task fails. */
  public OrderedExecutor(String name, Executor threads) {
    this.name = name;
    this.threads = threads;
  }

  @Override
  public void execute(Runnable task) {
    synchronized (this) {
      waiting.add(task);
      if (draining) {
        return;
      }
      draining = true;
    }
    threads.execute(this::drain);
  }

  private void drain() {
    for (Runnable task = next(); task != null; task = next()) {
      try {
        task.run();
      } catch (RuntimeException | Error e) {
        LOG.error("a handler of {} failed", name, e);
      }
    }
  }

  private synchronized @Nullable Runnable next() {
    draining = !waiting.isEmpty();
    return waiting.poll();
  }
}
