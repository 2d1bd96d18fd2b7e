package rosjava.ert.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.RosException;
import rosjava.ert.ros.logging.Rosout;

/** {@code ert node}: runs {@link MoveGroup} until a signal or a ROS peer ends it. */
@Command(
    name = "node",
    description = "Runs the node that takes the place of move_group.",
    footer = {
      "",
      "Example:",
      "  ert node _library:=/data/shelves.db joint_states:=/fetch/joint_states"
    })
final class NodeCommand implements Callable<Integer> {
  private static final Duration MASTER_PATIENCE = Duration.ofSeconds(30);
  private static final Duration SHUTDOWN_PATIENCE = Duration.ofMillis(4500);

  @Parameters(
      paramLabel = "NAME:=VALUE",
      description = "ROS arguments: remappings, _parameters, __name, __ns, __master, __ip.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    try (Node node =
        Node.start(
            NodeConfiguration.parse("move_group", arguments, System.getenv()), MASTER_PATIENCE)) {
      Runtime.getRuntime().addShutdownHook(new Thread(node::close, "shutdown"));
      serve(node);
      // The last step to be added, and so the first to run.
      node.onShutdown(() -> Watchdog.haltAfter(SHUTDOWN_PATIENCE));
      node.awaitShutdown();
      return ErtCommand.DONE;
    } catch (RosException e) {
      // No master, or a parameter of the wrong type: the user's to mend, like any bad input.
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static void serve(Node node) {
    Rosout.attach(node);
    ExperienceLibrary library = ExperienceLibrary.open(libraryFile(node));
    node.onShutdown(library::close);
    try {
      MoveGroup.serve(
          node,
          new MoveGroup.Options(ErtCommand.root(), library, PlannerSettings.DEFAULT, result -> {}));
    } catch (RuntimeException e) {
      // A signal during start-up takes the node away under it, which is no fault.
      if (!node.isShutdown()) {
        throw e;
      }
    }
  }

  private static Path libraryFile(Node node) {
    String given = node.parameters().getString("~library", "");
    if (!given.isEmpty()) {
      // No shell expands the ~ in library:=~/file.
      return given.startsWith("~/") ? userHome().resolve(given.substring(2)) : Path.of(given);
    }
    return defaultLibrary();
  }

  static Path defaultLibrary() {
    String rosHome = System.getenv().getOrDefault("ROS_HOME", "");
    return (rosHome.isEmpty() ? userHome().resolve(".ros") : Path.of(rosHome))
        .resolve("rosjava_ert/experience.db");
  }

  private static Path userHome() {
    return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
  }
}
