package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.ros.testing.Eventually.PATIENCE;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  /** A process whose shutdown hook fills a pipe that nobody reads. */
  static final class Stuck {
    private Stuck() {}

    public static void main(String[] arguments) {
      Runnable hook =
          () -> {
            Watchdog.haltAfter(Duration.ofMillis(100));
            System.err.println("x".repeat(1 << 22));
          };
      Runtime.getRuntime().addShutdownHook(new Thread(hook));
    }
  }

  @Test
  void endsAProcessThatIsStuckOnItsOwnLog() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), Stuck.class.getName())
            .start();
    try {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).isEqualTo(ErtCommand.BROKEN);
    } finally {
      process.destroyForcibly();
    }
  }
}
