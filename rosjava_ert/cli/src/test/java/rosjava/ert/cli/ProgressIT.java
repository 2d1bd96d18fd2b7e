package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.testing.Prerequisites;

/** Runs a small program on a real pseudo-terminal, and in a pipe. */
class ProgressIT {
  @TempDir Path folder;

  /** The program. */
  static final class Work {
    private Work() {}

    public static void main(String[] args) {
      ProgressDisplay.during("Waiting", Duration.ofSeconds(7), () -> System.out.print("a"));
      ProgressDisplay.over("Counting", List.of("b", "c")).forEach(System.out::print);
    }
  }

  private Run run(String... command) throws Exception {
    var builder = new ProcessBuilder(command);
    builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("MAIN", Work.class.getName());
    builder.environment().put("SHELL", "/bin/sh");
    builder.environment().put("TERM", "xterm");
    return Run.of(builder, folder).exitedWith(0);
  }

  @Test
  void showsBarsOnATerminal() throws Exception {
    Prerequisites.requireProgram("script");
    assertThat(
            run("script", "-qec", "stty cols 100 rows 24; \"$JAVA\" \"$MAIN\"", "typescript").out())
        .contains("Waiting 100%", "7/7", "Counting 100%", "2/2");
  }

  @Test
  void isQuietInAPipe() throws Exception {
    Run run = run("sh", "-c", "\"$JAVA\" \"$MAIN\" | cat");
    assertThat(run.out()).isEqualTo("abc");
    assertThat(run.err()).doesNotContain("Waiting", "Counting");
  }
}
