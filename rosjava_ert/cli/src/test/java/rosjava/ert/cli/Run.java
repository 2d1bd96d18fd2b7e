package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that a test has run to its end. */
public record Run(int exitCode, String out, String err) {
  static final Path SCRIPT = ErtCommand.root().resolve("scripts/ert");

  private static final long PATIENCE_SECONDS = 300;

  /** Runs {@code scripts/ert} in a folder. */
  static Run ert(Path folder, Object... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(SCRIPT.toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return of(new ProcessBuilder(command), folder);
  }

  /** Runs a program in a folder, which also gets the files for its output. */
  public static Run of(ProcessBuilder builder, Path folder)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    Process process = builder.start();
    try {
      assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
          .as("%s ends", builder.command())
          .isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  Run exitedWith(int expected) {
    assertThat(exitCode).as("the exit code, after:%n%s%s", out, err).isEqualTo(expected);
    return this;
  }
}
