package rosjava.ert.ros.concurrent;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Daemon threads for work that may block. A task never waits for another to end, so a long plan
 * cannot hold up a cancel. Any thread may use it.
 */
public final class Workers implements Executor, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Workers.class);

  private final ExecutorService pool;

  /** Threads are named after {@code owner}. */
  public Workers(String owner) {
    var count = new AtomicInteger();
    pool =
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            task -> {
              var thread = new Thread(task, owner + "-worker-" + count.incrementAndGet());
              thread.setDaemon(true);
              return thread;
            },
            new ThreadPoolExecutor.DiscardPolicy());
  }

  /** Starts the task at once; after {@link #close} it is discarded. */
  @Override
  public void execute(Runnable task) {
    pool.execute(task);
  }

  /** Runs the task again and again, with a pause before each run, until cancelled or closed. */
  public Future<?> repeat(Duration pause, Runnable task) {
    return pool.submit(
        () -> {
          while (true) {
            TimeUnit.NANOSECONDS.sleep(pause.toNanos());
            try {
              task.run();
            } catch (RuntimeException e) {
              LOG.error("a periodic task failed", e);
            }
          }
        });
  }

  /** Interrupts the tasks that are running, without waiting for them. */
  @Override
  public void close() {
    pool.shutdownNow();
  }
}
