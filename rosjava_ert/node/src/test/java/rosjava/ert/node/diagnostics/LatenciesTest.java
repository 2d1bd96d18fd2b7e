package rosjava.ert.node.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class LatenciesTest {
  @Test
  void countsEveryPlanButTimesOnlyTheLatest() {
    var latencies = new Latencies();
    assertThat(latencies.summary()).isEqualTo(Map.of("Plans", "0", "Failures", "0"));

    latencies.add(5_000_000_000L, false);
    for (int millis = Latencies.WINDOW; millis > 0; millis--) {
      latencies.add(millis * 1_000_000L, true);
    }

    assertThat(latencies.summary())
        .isEqualTo(
            Map.of(
                "Plans", "101",
                "Failures", "1",
                "Recent median (ms)", "50.00",
                "Recent p95 (ms)", "95.00",
                "Recent maximum (ms)", "100.00"));
  }
}
