package rosjava.ert.ros;

import java.time.Instant;
import rosjava.ert.ros.message.RosTime;

/** A node's time: the wall clock, or {@code /clock} under {@code /use_sim_time}. Any thread. */
public final class RosClock {
  private final long originNanos = System.nanoTime();
  private volatile boolean simulated;
  private volatile RosTime simulatedNow = RosTime.ZERO;
  private volatile long simulatedNanos;
  private volatile int jumpsBack;

  RosClock() {}

  /** The time; a simulated one is zero until the first {@code /clock} message. */
  public RosTime now() {
    return simulated ? simulatedNow : RosTime.of(Instant.now());
  }

  /**
   * A time for measuring durations, from no particular origin. It pauses with a simulation but
   * never goes back, and setting the computer's clock does not affect it.
   */
  public RosTime steady() {
    return RosTime.ofNanos(simulated ? simulatedNanos : System.nanoTime() - originNanos);
  }

  /** How often simulated time has gone back, as it does when a simulator is reset. */
  public int jumpsBack() {
    return jumpsBack;
  }

  public boolean isSimulated() {
    return simulated;
  }

  synchronized void simulate(RosTime now) {
    long step = now.toNanos() - simulatedNow.toNanos();
    if (step < 0) {
      jumpsBack++;
    } else if (!simulatedNow.isZero()) {
      simulatedNanos += step;
    }
    simulatedNow = now;
    simulated = true;
  }
}
