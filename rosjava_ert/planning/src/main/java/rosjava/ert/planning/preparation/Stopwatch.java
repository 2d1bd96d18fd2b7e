package rosjava.ert.planning.preparation;

import java.time.Duration;
import java.util.function.Supplier;
import rosjava.ert.planning.problem.PlanResult;

/** Divides a request's time among its stages. One thread only. */
public final class Stopwatch {
  private final long startNanos = System.nanoTime();
  private long prepare = -1;
  private long shorten;
  private long time;
  private long prove;

  public long elapsedNanos() {
    return System.nanoTime() - startNanos;
  }

  public void endPreparation() {
    prepare = elapsedNanos();
  }

  /** Books a finisher's work, which began when {@code began} nanoseconds had elapsed. */
  public void endFinishing(long shorteningNanos, long timingNanos, long began) {
    shorten += shorteningNanos;
    time += timingNanos;
    prove += elapsedNanos() - began - shorteningNanos - timingNanos;
  }

  /** Timing and proofs within the work count as those. */
  public <T> T optimising(Supplier<T> work) {
    long began = elapsedNanos() - time - prove;
    T result = work.get();
    shorten += elapsedNanos() - time - prove - began;
    return result;
  }

  public <T> T timing(Supplier<T> work) {
    long began = elapsedNanos();
    T result = work.get();
    time += elapsedNanos() - began;
    return result;
  }

  public <T> T proving(Supplier<T> work) {
    long began = elapsedNanos();
    T result = work.get();
    prove += elapsedNanos() - began;
    return result;
  }

  public PlanResult.Effort effort() {
    long total = elapsedNanos();
    long prepared = prepare < 0 ? total : prepare;
    return new PlanResult.Effort(
        Duration.ofNanos(prepared),
        Duration.ofNanos(total - prepared - shorten - time - prove),
        Duration.ofNanos(shorten),
        Duration.ofNanos(time),
        Duration.ofNanos(prove));
  }
}
