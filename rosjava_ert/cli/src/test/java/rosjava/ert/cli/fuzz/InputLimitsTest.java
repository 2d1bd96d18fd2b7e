package rosjava.ert.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.text.TextSource;

class InputLimitsTest {
  @TempDir Path folder;

  @Test
  void inputPastEachLimitIsRefusedInAHeapOf256Megabytes() throws Exception {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of(System.getProperty("ert.root"), "config", "jvm.options"),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                InputLimits.class.getName(),
                "past")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
  }

  /** Leaves room for the JIT, which removes allocations as it likes. A square would give 100. */
  @Test
  void tenTimesTheInputTakesAboutTenTimesTheMemory() {
    for (Growth growth : Growth.ALL) {
      if (growth.usual() > 0) {
        long usual = InputLimits.cost(growth, growth.usual(), 2).allocatedBytes();
        assertThat(InputLimits.cost(growth, 10 * growth.usual(), 1).allocatedBytes())
            .as(growth.name())
            .isLessThan(40 * usual);
      }
    }
  }

  @Test
  void aFileThatIsTooLargeIsRefused() throws IOException {
    Path file = folder.resolve("large.yaml");
    try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(TextSource.MOST_BYTES + 1);
    }
    assertThatThrownBy(() -> TextSource.read(file))
        .hasMessageEndingWith("large.yaml: the file is over the limit of 32 MiB");
  }

  @Test
  void aPlanningTimeOfOverADayIsRefused() {
    assertThat(PlanRequests.timeout(86_400)).hasDays(1);
    assertThatThrownBy(() -> PlanRequests.timeout(Double.POSITIVE_INFINITY))
        .hasMessageContaining("over the limit of 86400");
  }
}
