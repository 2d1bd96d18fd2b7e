package rosjava.ert.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import rosjava.ert.cli.demo.Demo;
import rosjava.ert.cli.demo.InteractiveDemo;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.ros.RosException;

/** {@code ert demo}. */
@Command(
    name = "demo",
    description = "Stock a shelf with a simulated Fetch, and write a replay. Needs no ROS.",
    sortOptions = false,
    footer = "%nExample:%n  ert demo --html demo.html")
final class DemoCommand implements Callable<Integer> {
  @Option(
      names = "--master",
      paramLabel = "URI",
      description = "Use this ROS master instead of an embedded one. It must have no robot on it.")
  private @Nullable String masterUri;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Where to write the replay. Default: demo.html in ~/.cache/rosjava_ert.")
  private @Nullable Path html;

  @Option(
      names = "--interactive",
      description = "Follow a marker in rviz instead, on ROS_MASTER_URI. demo.launch runs this.")
  private boolean interactive;

  /** roslaunch adds its __name and __log to every command. */
  @Parameters(hidden = true)
  private List<String> rosArguments = new ArrayList<>();

  @Spec
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException, IOException {
    for (String argument : rosArguments) {
      if (!argument.matches("__(name|log):=.*")) {
        throw new IllegalArgumentException("unknown argument '" + argument + "'; see --help");
      }
    }
    // The node's line for each plan would break up the table, or flood the screen during a drag.
    ((Logger) LoggerFactory.getLogger(MoveGroup.class.getPackageName())).setLevel(Level.WARN);
    try {
      return interactive ? follow() : stock();
    } catch (RosException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private int stock() throws InterruptedException, IOException {
    Path page = html == null ? usualPage() : html;
    Outputs.prepare("--html", page, List.of());
    boolean done = Demo.run(ErtCommand.root(), masterUri, page, spec.commandLine().getOut());
    return done ? ErtCommand.DONE : ErtCommand.NO_PLAN;
  }

  /** A home that cannot be written to is no reason to refuse the demo. */
  private static Path usualPage() throws IOException {
    String cache = System.getProperty("ert.cache", "");
    File folder = new File(cache);
    return !cache.isEmpty() && (folder.isDirectory() || folder.mkdirs()) && folder.canWrite()
        ? Path.of(cache, "demo.html")
        : Files.createTempFile("ert-demo", ".html");
  }

  private int follow() throws InterruptedException {
    if (html != null) {
      throw new IllegalArgumentException("--interactive writes no replay; leave out --html");
    }
    String usual = System.getenv().getOrDefault("ROS_MASTER_URI", "http://localhost:11311");
    InteractiveDemo.run(ErtCommand.root(), masterUri == null ? usual : masterUri);
    return ErtCommand.DONE;
  }
}
