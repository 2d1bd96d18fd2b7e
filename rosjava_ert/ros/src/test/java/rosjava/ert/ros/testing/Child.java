package rosjava.ert.ros.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process started by a test, with both of its output streams in one file. */
public final class Child implements AutoCloseable {
  private final List<String> command;
  private final Path log;
  private final Process process;

  Child(ProcessBuilder builder, Path log) throws IOException {
    this.log = log;
    command = List.copyOf(builder.command());
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  public Process process() {
    return process;
  }

  /** All that it has written so far. */
  public String output() {
    try {
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until it has written this text. */
  public Child awaitOutput(String text) {
    Eventually.holds(
        () -> "'" + text + "' from " + this, () -> !process.isAlive() || output().contains(text));
    assertThat(output()).as("the output of %s", command).contains(text);
    return this;
  }

  /** Waits for the end, and returns the exit code. */
  public int awaitExit() {
    Eventually.holds(() -> "the end of " + this, () -> !process.isAlive());
    return process.exitValue();
  }

  /** Waits for an exit code of 0, and returns the output. */
  public String awaitSuccess() {
    assertThat(awaitExit()).as(() -> "the exit code of " + this).isZero();
    return output();
  }

  /** Kills the process and all that it started. */
  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    process.onExit().orTimeout(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
  }

  @Override
  public String toString() {
    return command + ", which wrote:\n" + output();
  }
}
