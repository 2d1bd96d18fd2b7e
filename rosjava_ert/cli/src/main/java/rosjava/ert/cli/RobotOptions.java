package rosjava.ert.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.TextSource;

/** The options that choose a robot. Without any, it is our own Fetch. */
final class RobotOptions {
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

  RobotModel load() {
    for (Path folder : packagePath) {
      if (!Files.isDirectory(folder)) {
        throw new IllegalArgumentException("--package-path " + folder + " is not a folder");
      }
    }
    TextSource description =
        TextSource.read(Objects.requireNonNullElse(urdf, Ert.root().resolve("urdf/fetch.urdf")));
    TextSource ourSrdf = TextSource.read(Ert.root().resolve("config/fetch.srdf"));
    String name = RobotLoader.nameIn(description);
    boolean fetch = name.equals(RobotLoader.nameIn(ourSrdf));
    if (srdf == null && !fetch) {
      throw new IllegalArgumentException("the robot '" + name + "' needs its own --srdf");
    }
    Path limitsFile =
        limits == null && fetch ? Ert.root().resolve("config/joint_limits.yaml") : limits;
    RobotModel robot =
        RobotLoader.load(
            description,
            srdf == null ? ourSrdf : TextSource.read(srdf),
            limitsFile == null ? JointLimits.NONE : JointLimits.parse(TextSource.read(limitsFile)),
            PackagePath.withEnvironment(packagePath));
    RobotLoader.warnOfUncheckedPairs(robot, ourSrdf);
    return robot;
  }
}
