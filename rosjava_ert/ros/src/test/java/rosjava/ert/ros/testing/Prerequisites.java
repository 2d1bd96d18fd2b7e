package rosjava.ert.ros.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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

  /** Whether {@code ../shared}, with the outside data and the referee, lies beside the clone. */
  public static boolean hasSharedFolder() {
    return Files.isDirectory(sharedFolder());
  }

  /** A file of the outside data. Without any, the test is skipped, in CI too. */
  public static Path shared(String path) {
    assumeTrue(hasSharedFolder(), "skipped for want of the outside data in ../shared");
    Path file = sharedFolder().resolve(path);
    require(Files.exists(file), file.toString());
    return file;
  }

  /** The program that judges trajectories, which is built from the outside data. */
  public static String referee() {
    shared("referee");
    String referee = System.getenv().getOrDefault("ERT_REFEREE", "");
    require(
        Files.isRegularFile(Path.of(referee)), "the referee in ERT_REFEREE, which .ci/run builds");
    return referee;
  }

  private static Path sharedFolder() {
    return Path.of(System.getProperty("ert.root"), "../shared").normalize();
  }

  /** Goes on only if the program is on the PATH. */
  public static void requireProgram(String name) {
    require(
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        "the program " + name);
  }
}
