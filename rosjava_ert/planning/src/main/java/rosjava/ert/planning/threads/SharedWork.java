package rosjava.ert.planning.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.trajectory.SplitProof;

/**
 * Shares numbered tasks between the caller's thread and one more. Each takes the next that is left,
 * so the caller never waits for a thread that has not begun. One caller at a time.
 */
public final class SharedWork implements SplitProof.Threads, AutoCloseable {
  /** Its result must depend on its number alone, and not on who runs it. */
  public interface Task<T> {
    /** The thread is 0 for the caller's and 1 for the other. */
    Optional<T> run(int number, int thread);
  }

  /** The caller waits this long for the last task without sleeping, since waking takes time too. */
  private static final long SPIN_NANOS = 200_000;

  private final @Nullable ExecutorService helper;

  public SharedWork(int threads) {
    helper = threads < 2 ? null : Executors.newSingleThreadExecutor(SharedWork::daemon);
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "ert-helper");
    thread.setDaemon(true);
    return thread;
  }

  /** The results that there are, in the order of the tasks. */
  public <T> List<T> run(int count, Task<T> task) {
    var batch = new Batch<>(count, task);
    if (helper != null && count > 1 && !helper.isShutdown()) {
      helper.execute(() -> batch.work(1));
    }
    batch.work(0);
    return batch.await();
  }

  @Override
  public boolean allHold(int count, SplitProof.Test test) {
    return run(count, (number, thread) -> Optional.of(number).filter(n -> test.holds(n, thread)))
            .size()
        == count;
  }

  /** Ends the second thread; the caller's then does all the work. */
  @Override
  public void close() {
    if (helper != null) {
      helper.shutdown();
    }
  }

  private static final class Batch<T> {
    private final Thread caller = Thread.currentThread();
    private final Task<T> task;
    private final AtomicReferenceArray<@Nullable T> results;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Batch(int count, Task<T> task) {
      this.task = task;
      results = new AtomicReferenceArray<>(count);
      unfinished = new AtomicInteger(count);
    }

    void work(int thread) {
      for (int i = next.getAndIncrement(); i < results.length(); i = next.getAndIncrement()) {
        try {
          results.set(i, task.run(i, thread).orElse(null));
        } catch (RuntimeException | Error e) {
          failure.set(e);
        }
        if (unfinished.decrementAndGet() == 0 && thread > 0) {
          LockSupport.unpark(caller);
        }
      }
    }

    List<T> await() {
      long began = System.nanoTime();
      while (unfinished.get() > 0) {
        if (System.nanoTime() - began < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      if (failure.get() != null) {
        throw new IllegalStateException("a shared task failed", failure.get());
      }
      List<T> found = new ArrayList<>();
      for (int i = 0; i < results.length(); i++) {
        T result = results.get(i);
        if (result != null) {
          found.add(result);
        }
      }
      return found;
    }
  }
}
