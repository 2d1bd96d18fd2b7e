package rosjava.ert.planning.search.race;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.search.Search;

/**
 * Runs two searches against each other. The one that needs less work wins, where the second starts
 * {@link #HANDICAP} behind.
 *
 * <p>Counting work instead of time makes the winner independent of how the threads were scheduled:
 * a search that finishes waits until its rival has done as much. One race at a time.
 */
public final class Race implements AutoCloseable {
  /** The work, in batches of samples, that the second search is behind. Most problems need less. */
  private static final long HANDICAP = 200;

  /** Up to this much work the two take turns, since waking a thread costs more than it gains. */
  private static final long SIDE_BY_SIDE = 400;

  /** The clock of a search that has given up: later than any finish, so no rival waits for it. */
  private static final long GAVE_UP = Long.MAX_VALUE;

  /** A search, and the work that it has done so far. */
  public record Entrant(String name, Search search, LongSupplier work) {}

  /** The winner's name, its path and its {@link Search#guide}. */
  public record Win(String name, List<double[]> path, int guide) {}

  private final @Nullable ExecutorService worker;

  /** With one thread, the searches take turns on the caller's, with the same result. */
  public Race(int threads) {
    worker = threads < 2 ? null : Executors.newSingleThreadExecutor(Race::daemon);
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "ert-rival");
    thread.setDaemon(true);
    return thread;
  }

  /** What a search has spent: its work, and a little for each step, as some test nothing. */
  public static long cost(long work, long steps) {
    return work + steps / 4;
  }

  /** Empty if {@code stop}, which only the caller's thread asks, came first, or all gave up. */
  @SuppressWarnings("ThreadPriorityCheck") // The wait is brief, and the rival may need this core.
  public Optional<Win> run(
      Supplier<Entrant> first, @Nullable Supplier<Entrant> second, BooleanSupplier stop) {
    if (stop.getAsBoolean()) {
      return Optional.empty();
    }
    Runner own = new Runner(first, 0);
    if (second == null) {
      while (own.isRunning() && !stop.getAsBoolean()) {
        own.step();
      }
      return Optional.ofNullable(own.win);
    }
    Runner rival = new Runner(second, HANDICAP);
    boolean sideBySide = false;
    try {
      while (!own.beats(rival)
          && !rival.beats(own)
          && !bothOut(own, rival)
          && !stop.getAsBoolean()) {
        sideBySide = sideBySide || (own.clock >= SIDE_BY_SIDE && startOnWorker(rival, own));
        if (rival.failure != null) {
          throw new IllegalStateException("the second search failed", rival.failure);
        } else if (own.isRunning() && (sideBySide || own.clock <= rival.clock)) {
          own.step();
        } else if (sideBySide) {
          Thread.yield();
        } else {
          rival.step();
        }
      }

      return Optional.ofNullable(rival.beats(own) || own.win == null ? rival.win : own.win);
    } finally {
      rival.over = true;
    }
  }

  private static boolean bothOut(Runner own, Runner rival) {
    return own.clock == GAVE_UP && rival.clock == GAVE_UP;
  }

  private boolean startOnWorker(Runner rival, Runner own) {
    if (worker == null || worker.isShutdown()) {
      return false;
    }
    worker.execute(() -> rival.runAgainst(own));
    return true;
  }

  /** Ends the second thread; later races take turns on the caller's. */
  @Override
  public void close() {
    if (worker != null) {
      worker.shutdown();
    }
  }

  /** Stepped by one thread and watched by the other. */
  private static final class Runner {
    private final Supplier<Entrant> supplier;
    private final long handicap;
    private @Nullable Entrant entrant;
    private long steps;

    // Written in the order finish, win, clock.
    private volatile long finish = Long.MAX_VALUE;
    private volatile @Nullable Win win;
    private volatile long clock;
    private volatile boolean over;
    private volatile @Nullable Throwable failure;

    Runner(Supplier<Entrant> supplier, long handicap) {
      this.supplier = supplier;
      this.handicap = handicap;
      clock = handicap;
    }

    /** Whether this one has finished and the other can no longer do so sooner. */
    boolean beats(Runner other) {
      if (win == null || other.clock < finish) {
        return false;
      }
      long otherFinish = other.finish;
      return finish < otherFinish || (finish == otherFinish && handicap < other.handicap);
    }

    boolean isRunning() {
      return win == null && clock != GAVE_UP;
    }

    void step() {
      if (entrant == null) {
        entrant = supplier.get();
      }
      List<double[]> path = entrant.search().step();
      long now = handicap + cost(entrant.work().getAsLong(), ++steps);
      if (path != null) {
        finish = now;
        win = new Win(entrant.name(), path, entrant.search().guide());
      }
      clock = entrant.search().hasGivenUp() ? GAVE_UP : now;
    }

    void runAgainst(Runner other) {
      try {
        while (!over && win == null && clock < other.finish) {
          step();
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }
  }
}
