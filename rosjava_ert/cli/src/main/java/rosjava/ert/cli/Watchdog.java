package rosjava.ert.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Ends a process that is stuck in shutting down. The library survives that as it does a kill. */
final class Watchdog {
  private static final Duration TO_LOG = Duration.ofMillis(100);

  private Watchdog() {}

  /** Logs on a thread of its own, since a log that nobody reads may be what is stuck. */
  static void haltAfter(Duration patience) {
    after(
        patience,
        () ->
            LoggerFactory.getLogger(Watchdog.class)
                .error("shutting down is stuck; ending the process"));
    after(patience.plus(TO_LOG), () -> Runtime.getRuntime().halt(ErtCommand.BROKEN));
  }

  private static void after(Duration delay, Runnable task) {
    CompletableFuture.delayedExecutor(
            delay.toMillis(), TimeUnit.MILLISECONDS, due -> new Thread(due, "watchdog").start())
        .execute(task);
  }
}
