package rosjava.ert.ros;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a node apart once, in the reverse order of its making. Any thread may use it. */
final class Lifetime {
  private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

  /** Below the 15 s that roslaunch allows; bounded in case a step waits for the second caller. */
  private static final long PATIENCE_SECONDS = 10;

  private final Deque<Runnable> steps = new ArrayDeque<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile @Nullable Thread ender;

  /** Adds a step, or runs it now if the end has begun. */
  void onEnd(Runnable step) {
    synchronized (this) {
      if (ender == null) {
        steps.push(step);
        return;
      }
    }
    step.run();
  }

  boolean isEnding() {
    return ender != null;
  }

  void await() throws InterruptedException {
    ended.await();
  }

  /** Runs the steps, or waits for the thread that already does. */
  void end() {
    Thread earlier;
    synchronized (this) {
      earlier = ender;
      if (earlier == null) {
        ender = Thread.currentThread();
      }
    }
    // The steps wait for the network, which an interrupted thread cannot.
    boolean interrupted = Thread.interrupted();
    try {
      if (earlier == null) {
        steps.forEach(Lifetime::run);
        ended.countDown();
      } else if (!earlier.equals(Thread.currentThread())) {
        ended.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static void run(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      LOG.error("a step of shutting down failed", e);
    }
  }
}
