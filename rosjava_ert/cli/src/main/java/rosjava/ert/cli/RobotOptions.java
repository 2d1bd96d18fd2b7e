package rosjava.ert.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;
import rosjava.ert.node.setup.Configuration;
import rosjava.ert.node.setup.MoveItConfig;
import rosjava.ert.node.setup.PlanningParameters;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.TextSource;

/** The options that choose a robot. Without any, it is our own Fetch. */
final class RobotOptions {
  private static final Logger LOG = LoggerFactory.getLogger(RobotOptions.class);

  @Option(
      names = "--moveit-config",
      paramLabel = "FOLDER",
      description = "A MoveIt configuration package, for whichever of the next three is not given.")
  private @Nullable Path moveItConfig;

  @Option(names = "--urdf", paramLabel = "FILE", description = "The robot. Default: our Fetch.")
  private @Nullable Path urdf;

  @Option(
      names = "--srdf",
      paramLabel = "FILE",
      description = "Its groups and collision pairs. Default for a Fetch: ours.")
  private @Nullable Path srdf;

  @Option(
      names = "--limits",
      paramLabel = "FILE",
      description =
          "MoveIt's joint_limits.yaml. Default: ours for a Fetch, else the URDF's limits.")
  private @Nullable Path limits;

  @Option(
      names = "--package-path",
      paramLabel = "DIR",
      description = "package://a/b is DIR/a/b. May be repeated; ROS_PACKAGE_PATH is searched too.")
  private List<Path> packagePath = new ArrayList<>();

  @Option(
      names = "--moveit-config-args",
      paramLabel = "'NAME:=VALUE ...'",
      description = "Arguments for that package's launch files.")
  private String moveItConfigArguments = "";

  RobotModel load() {
    for (Path folder : packagePath) {
      if (!Files.isDirectory(folder)) {
        throw new IllegalArgumentException("--package-path " + folder + " is not a folder");
      }
    }
    PackagePath packages = PackagePath.withEnvironment(packagePath);
    Optional<MoveItConfig> config =
        Optional.ofNullable(moveItConfig)
            .map(
                folder ->
                    MoveItConfig.read(
                        folder, MoveItConfig.words(moveItConfigArguments), urdf == null, packages));
    config.ifPresent(read -> read.warnings().forEach(LOG::warn));
    TextSource ourSrdf = TextSource.read(ErtCommand.root().resolve("config/fetch.srdf"));
    Optional<TextSource> semantics = read(srdf).or(() -> config.flatMap(MoveItConfig::srdf));
    Optional<TextSource> given = read(urdf).or(() -> config.flatMap(MoveItConfig::urdf));
    if (given.isEmpty() && config.isPresent() && !isSameRobot(semantics.orElseThrow(), ourSrdf)) {
      throw new IllegalArgumentException(moveItConfig + " leads to no URDF; give it with --urdf");
    }
    TextSource description =
        given.orElseGet(() -> TextSource.read(ErtCommand.root().resolve("urdf/fetch.urdf")));
    boolean fetch = isSameRobot(description, ourSrdf);
    if (semantics.isEmpty() && !fetch) {
      throw new IllegalArgumentException(
          "the robot '"
              + RobotLoader.nameIn(description)
              + "' needs its own --srdf, or --moveit-config");
    }
    var planning =
        new PlanningParameters(
            "robot_description_planning", config.isPresent() ? config.get().planning() : Map.of());
    Path limitsFile =
        limits == null && fetch && config.isEmpty()
            ? ErtCommand.root().resolve("config/joint_limits.yaml")
            : limits;
    RobotModel robot =
        RobotLoader.load(
            description,
            semantics.orElse(ourSrdf),
            read(limitsFile).map(JointLimits::parse).orElseGet(planning::jointLimits),
            config.map(MoveItConfig::packages).orElse(packages));
    RobotLoader.warnOfUncheckedPairs(robot, ourSrdf);
    if (!planning.padding(robot).equals(new PlanningParameters("", Map.of()).padding(robot))) {
      LOG.warn("the package's padding and scale count only in the node; here, the scene's do");
    }
    return Configuration.withSolverSettings(
        planning.applyTo(robot), config.isPresent() ? config.get().kinematics() : Map.of());
  }

  private static Optional<TextSource> read(@Nullable Path file) {
    return Optional.ofNullable(file).map(TextSource::read);
  }

  private static boolean isSameRobot(TextSource first, TextSource second) {
    return RobotLoader.nameIn(first).equals(RobotLoader.nameIn(second));
  }
}
