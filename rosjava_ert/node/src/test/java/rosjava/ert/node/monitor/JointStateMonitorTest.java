package rosjava.ert.node.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.ros.testing.Eventually.holds;

import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.sensor_msgs.JointState;

class JointStateMonitorTest {
  private static final List<String> PAN = List.of("shoulder_pan_joint");

  private final JointStateMonitor monitor = new JointStateMonitor(FETCH);

  private void report(Double... positions) {
    monitor.accept(JointState.DEFAULT.withName(PAN).withPosition(List.of(positions)));
  }

  @Test
  void aValueThatIsNotFiniteOrHasNoNameChangesNothing() {
    report(0.5);
    report(Double.NaN);
    report(Double.POSITIVE_INFINITY);
    report(0.1, 0.2);
    report();

    assertThat(monitor.latest().positions(PAN)).containsExactly(0.5);
  }

  @Test
  void afterAStallTheBacklogGetsTimeToDrainBeforeAReportIsBelieved() {
    report(0.0);
    holds("silence", () -> !monitor.silent(PAN).isEmpty());

    long resumed = System.nanoTime();
    report(0.1);
    monitor.awaitCurrent(PAN);

    assertThat(System.nanoTime() - resumed)
        .isGreaterThanOrEqualTo(JointStateMonitor.DRAINING.toNanos());
  }
}
