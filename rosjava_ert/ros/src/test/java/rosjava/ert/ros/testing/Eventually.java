package rosjava.ert.ros.testing;

import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for what should happen soon, long enough that a busy machine fails no test. */
public final class Eventually {
  public static final Duration PATIENCE = Duration.ofSeconds(60);

  private Eventually() {}

  /** Returns once the condition holds. */
  public static void holds(String what, BooleanSupplier condition) {
    holds(() -> what, condition);
  }

  static void holds(Supplier<String> what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        fail("gave up waiting for " + what.get());
      }
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }

  /** Takes the next element. */
  public static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
    T element = queue.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    return element != null ? element : fail("gave up waiting for a message");
  }
}
