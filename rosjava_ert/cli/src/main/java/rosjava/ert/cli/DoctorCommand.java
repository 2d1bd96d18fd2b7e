package rosjava.ert.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import rosjava.ert.node.setup.Checkup;
import rosjava.ert.node.setup.Finding;
import rosjava.ert.ros.NodeConfiguration;

/** {@code ert doctor}: prints a {@link Checkup}. */
@Command(
    name = "doctor",
    description = "Check a robot's set-up, and say how to mend each fault. Moves nothing.",
    footer = {
      "%nThe exit code is 1 if a check fails, and 0 if there are only warnings.",
      "%nExample:%n  ert doctor%n  ert doctor --timeout 10 __ns:=fetch1"
    })
final class DoctorCommand implements Callable<Integer> {
  private static final int FAULTY = 1;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = PlannerOptions.TimeoutConverter.class,
      description = "How long to wait for each thing that the robot publishes. Default: 3.")
  private Duration timeout = Duration.ofSeconds(3);

  @Option(
      names = "--moveit-config",
      paramLabel = "FOLDER",
      description = "Check the node as it would run with this MoveIt configuration package.")
  private @Nullable Path moveItConfig;

  @Option(
      names = "--moveit-config-args",
      paramLabel = "'NAME:=VALUE ...'",
      description = "Arguments for that package's launch files.")
  private String moveItConfigArguments = "";

  @Parameters(
      paramLabel = "NAME:=VALUE",
      description = "The node's ROS arguments: remappings, __name, __ns, __master, __ip.")
  private List<String> arguments = new ArrayList<>();

  @Spec
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  private CommandSpec spec;

  private int faults;
  private int warnings;

  @Override
  public Integer call() throws IOException, InterruptedException {
    var target = NodeConfiguration.parse("move_group", arguments, System.getenv());
    if (!target.parameters().isEmpty()) {
      throw new IllegalArgumentException(
          "doctor changes no parameter; set " + target.parameters().keySet() + " with rosparam");
    }
    if (moveItConfig != null) {
      Map<String, Object> tried =
          Map.of(
              target.resolve("~moveit_config"),
              moveItConfig.toString(),
              target.resolve("~moveit_config_args"),
              moveItConfigArguments);
      target =
          new NodeConfiguration(
              target.name(), target.masterUri(), target.host(), target.remappings(), tried);
    }
    // What these would log is among the findings. The log still tells why a connection fails.
    for (String quiet : List.of("rosjava.ert.kernels", "rosjava.ert.planning")) {
      ((Logger) LoggerFactory.getLogger(quiet)).setLevel(Level.ERROR);
    }
    PrintWriter out = spec.commandLine().getOut();
    Checkup.run(target, ErtCommand.root(), timeout, finding -> print(finding, out));
    out.printf("%nFaults: %d. Warnings: %d.%n", faults, warnings);
    return faults == 0 ? ErtCommand.DONE : FAULTY;
  }

  private void print(Finding finding, PrintWriter out) {
    faults += finding.level() == Finding.Level.FAIL ? 1 : 0;
    warnings += finding.level() == Finding.Level.WARN ? 1 : 0;
    out.printf("%-5s %-13s %s%n", finding.level(), finding.subject(), finding.text());
    if (!finding.remedy().isEmpty()) {
      out.printf("%19s %s%n", "->", finding.remedy());
    }
  }
}
