package rosjava.ert.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rosjava.ert.cli.demo.Demo;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.ros.RosException;

/** {@code ert demo}. */
@Command(name = "demo", description = "Stock a shelf with a simulated Fetch. Needs no ROS.")
final class DemoCommand implements Callable<Integer> {
  @Option(
      names = "--master",
      paramLabel = "URI",
      description = "Use this ROS master instead of an embedded one. It must have no robot on it.")
  private @Nullable String masterUri;

  @Spec
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    // The node's line for each plan would break up the table, which says the same.
    ((Logger) LoggerFactory.getLogger(MoveGroup.class.getPackageName())).setLevel(Level.WARN);
    try {
      return Demo.run(Ert.root(), masterUri, spec.commandLine().getOut()) ? Ert.DONE : Ert.NO_PLAN;
    } catch (RosException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
