package rosjava.ert.ros.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Skips a test that lacks something, except in CI, where that is a failure. */
public final class Prerequisites {
  private Prerequisites() {}

  /** Goes on only if {@code what} is present. */
  public static void require(boolean present, String what) {
    if (present) {
      return;
    }
    if ("true".equals(System.getenv("CI"))) {
      fail("CI must provide " + what);
    }
    abort("skipped for want of " + what);
  }

  /** Goes on only if the program is on the PATH. */
  public static void requireProgram(String name) {
    require(
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        "the program " + name);
  }
}
