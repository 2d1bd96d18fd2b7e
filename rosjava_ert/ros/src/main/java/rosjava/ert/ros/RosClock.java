package rosjava.ert.ros;

import java.time.Instant;
import rosjava.ert.ros.message.RosTime;

/** A node's time: the wall clock, or {@code /clock} under {@code /use_sim_time}. Any thread. */
public final class RosClock {
  private volatile boolean simulated;
  private volatile RosTime simulatedNow = RosTime.ZERO;

  RosClock() {}

  /** The time; a simulated one is zero until the first {@code /clock} message. */
  public RosTime now() {
    return simulated ? simulatedNow : RosTime.of(Instant.now());
  }

  public boolean isSimulated() {
    return simulated;
  }

  void simulate(RosTime now) {
    simulatedNow = now;
    simulated = true;
  }
}
