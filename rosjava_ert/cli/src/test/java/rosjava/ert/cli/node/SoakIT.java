package rosjava.ert.cli.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Roscore;

/**
 * One node's whole life: it starts before its master, is put under load, and is ended during a
 * motion. {@code -Dert.requests} sets the load; the manual's stress tests have the full run.
 */
class SoakIT {
  private static final int REQUESTS = Integer.getInteger("ert.requests", 1600);

  @Test
  void survivesALateMasterAndLoadAndEndsCleanly(@TempDir Path scratch) throws Exception {
    try (var core = Roscore.start(scratch)) {
      var workspace = new Workspace(core.shell(), scratch);
      workspace.use("noetic");
      core.shell().export("SOAK_REQUESTS", Integer.toString(REQUESTS));
      core.shell()
          .export("JCMD", Path.of(System.getProperty("java.home"), "bin", "jcmd").toString());
      var started = new AtomicReference<Child>();
      core.restart(
          () ->
              started.set(
                  core.shell().start(Workspace.ERT, "node").awaitOutput("waiting for up to")));
      Child node = started.get().awaitOutput("is ready");

      String output =
          workspace.runTests("test_soak", node, Duration.ofSeconds(180 + REQUESTS / 20));

      output
          .lines()
          .filter(line -> line.contains("soak: "))
          .map(line -> line.substring(line.indexOf("soak: ")))
          .forEach(System.out::println);
      assertThat(node.awaitExit()).isZero();
      assertThat(node.output().lines())
          .noneMatch(line -> line.contains(" ERROR ") || line.contains("Exception"));
    }
  }
}
