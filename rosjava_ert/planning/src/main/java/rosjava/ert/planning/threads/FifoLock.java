package rosjava.ert.planning.threads;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Gives threads their turns in order of arrival. Unlike with a fair lock, one that waits can keep
 * asking whether it has been cancelled without losing its place.
 */
public final class FifoLock {
  private static final long POLL_NANOS = 5_000_000;

  private final Queue<Thread> line = new ConcurrentLinkedQueue<>();

  private volatile long lastLeftNanos = System.nanoTime();

  /** Waits for this thread's turn; false if cancelled first. Either way, {@link #leave} follows. */
  public boolean await(BooleanSupplier cancelled) {
    Thread self = Thread.currentThread();
    line.add(self);
    while (!self.equals(line.peek())) {
      if (self.isInterrupted() || cancelled.getAsBoolean()) {
        return false;
      }
      LockSupport.parkNanos(this, POLL_NANOS);
    }
    return true;
  }

  public void leave() {
    lastLeftNanos = System.nanoTime();
    line.remove(Thread.currentThread());
    LockSupport.unpark(line.peek());
  }

  public boolean isTaken() {
    return !line.isEmpty();
  }

  public boolean hasBeenFreeFor(Duration time) {
    return !isTaken() && System.nanoTime() - lastLeftNanos > time.toNanos();
  }
}
