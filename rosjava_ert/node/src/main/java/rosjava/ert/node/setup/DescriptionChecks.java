package rosjava.ert.node.setup;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import rosjava.ert.node.execution.ControllerSource;
import rosjava.ert.node.execution.ExecutionSettings;
import rosjava.ert.node.execution.RosControl;
import rosjava.ert.node.sensing.ActiveSensing;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.model.AllowedCollisions.Pair;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.RosException;
import rosjava.ert.text.TextSource;

/** The part of a {@link Checkup} that reads the parameter server. */
final class DescriptionChecks {
  private static final Pattern ABOUT_A_MESH =
      Pattern.compile("(?i)mesh|(package|file)://|\\.(stl|obj|dae)\\b");
  private static final String MEND_URDF = "Mend the URDF, and start the robot's bringup again.";
  private static final String MEND_SETTING =
      "Set it right or remove it (rosparam delete NAME); config/move_group.yaml has the defaults.";

  private final ParameterTree parameters;
  private final Consumer<Finding> report;
  private boolean settingsAreSound = true;
  private final Set<String> warned = new HashSet<>();

  DescriptionChecks(ParameterTree parameters, Consumer<Finding> report) {
    this.parameters = parameters;
    this.report = report;
  }

  /** What the checks have found to be sound. With fake execution, the node is its own robot. */
  record Setup(Optional<RobotModel> robot, Optional<ExecutionSettings> execution, boolean fake) {}

  /** {@code visitor} is on the robot's master. */
  Setup run(Path home, Node visitor) {
    Optional<Configuration> configuration =
        attempt(
            "package",
            "Mend it, or the argument that names it.",
            () -> new Configuration(parameters, home));
    Optional<RobotModel> robot = configuration.flatMap(this::robot);
    if (robot.isEmpty()) {
      report.accept(Finding.skip("settings", "a robot"));
    }
    return robot
        .flatMap(
            model ->
                attempt(
                    "settings",
                    MEND_SETTING,
                    () -> settingsFor(configuration.orElseThrow(), model, visitor)))
        .orElse(new Setup(robot, Optional.empty(), false));
  }

  /** Checks the URDF, its meshes and the SRDF. */
  private Optional<RobotModel> robot(Configuration configuration) {
    Optional<TextSource> urdf =
        attempt("description", MEND_URDF, configuration::urdf)
            .filter(source -> isSound(configuration, source));
    if (urdf.isEmpty()) {
      report.accept(Finding.skip("SRDF", "the description and its meshes"));
    }
    String remedy = "Give the node a sound one with the launch argument srdf.";
    return urdf.flatMap(source -> attempt("SRDF", remedy, () -> withSrdf(configuration, source)));
  }

  private boolean isSound(Configuration configuration, TextSource urdf) {
    RobotModel robot;
    try {
      String blank = "<robot name=\"%s\"/>".formatted(RobotLoader.nameIn(urdf));
      robot =
          configuration.load(
              urdf,
              TextSource.of("no SRDF", blank),
              JointLimits.NONE,
              doubt -> warn("description", doubt));
    } catch (IllegalArgumentException e) {
      String fault = String.valueOf(e.getMessage());
      report.accept(
          ABOUT_A_MESH.matcher(fault).find()
              ? Finding.fail(
                  "meshes",
                  fault,
                  "Install the robot's description package here, and source its setup.bash.")
              : Finding.fail("description", fault, MEND_URDF));
      return false;
    }
    report.accept(origin(configuration, urdf, robot));
    long meshes =
        robot.links().stream()
            .flatMap(link -> link.collision().stream())
            .filter(placed -> placed.shape() instanceof Mesh)
            .count();
    report.accept(Finding.ok("meshes", meshes == 0 ? "none needed" : meshes + " read"));
    return true;
  }

  /** A node that started before the bringup has left our own URDF on the server. */
  private Finding origin(Configuration configuration, TextSource urdf, RobotModel robot) {
    TextSource own = configuration.ownUrdf();
    if (!urdf.text().strip().equals(own.text().strip())) {
      return Finding.ok(
          "description",
          "%s, %d links, from %s".formatted(robot.name(), robot.links().size(), urdf.name()));
    }
    String state =
        parameters.has(configuration.descriptionName()) ? " is not the robot's own" : " is not set";
    return Finding.warn(
        "description",
        configuration.descriptionName() + state + ", so the node would use " + own.name(),
        "Start the robot's bringup first: its URDF has the calibration and the true shapes.");
  }

  private RobotModel withSrdf(Configuration configuration, TextSource urdf) {
    TextSource srdf = configuration.srdfFor(RobotLoader.nameIn(urdf));
    RobotModel robot =
        configuration.load(urdf, srdf, JointLimits.NONE, doubt -> warn("SRDF", doubt));
    List<String> groups = robot.groups().stream().map(Group::name).toList();
    List<Pair> unchecked = RobotLoader.warnOfUncheckedPairs(robot, configuration.ownSrdf());
    if (groups.isEmpty()) {
      throw new IllegalArgumentException(srdf.name() + " has no group to plan for");
    }
    for (Pair pair : unchecked) {
      report.accept(
          Finding.warn(
              "SRDF",
              "%s disables collisions of %s with %s, which can touch"
                  .formatted(srdf.name(), pair.first(), pair.second()),
              "Remove that line, or launch with srdf:=" + configuration.ownSrdf().name()));
    }
    if (unchecked.isEmpty()) {
      report.accept(Finding.ok("SRDF", "groups " + groups + ", from " + srdf.name()));
    }
    return robot;
  }

  private Setup settingsFor(Configuration configuration, RobotModel robot, Node visitor) {
    configuration.shareFor(robot.name());
    configuration.warnings(robot).forEach(stray -> warnOfSetting(stray, MEND_SETTING));
    TextSource srdf = configuration.srdfFor(robot.name());
    configuration.initialScene(
        configuration.loadWithLimits(configuration.urdf(), srdf, doubt -> warn("settings", doubt)));
    new ActiveSensing(parameters)
        .warnings(visitor.master())
        .forEach(doubt -> warnOfSetting(doubt, ""));
    boolean fake = configuration.isFake();
    ControllerSource controllers =
        fake
            ? new ControllerSource.Fixed(List.of())
            : configuration
                .controllers(robot)
                .<ControllerSource>map(ControllerSource.Fixed::new)
                .orElseGet(() -> new RosControl(visitor, parameters));
    var execution =
        ExecutionSettings.read(parameters, controllers, configuration.allowsExecution());
    if (settingsAreSound) {
      report.accept(Finding.ok("settings", "all known"));
    }
    return new Setup(Optional.of(robot), Optional.of(execution), fake);
  }

  private void warnOfSetting(String doubt, String remedy) {
    settingsAreSound = false;
    report.accept(Finding.warn("settings", doubt, remedy));
  }

  /** Each step loads what the one before did, and more. */
  private void warn(String subject, String doubt) {
    if (warned.add(doubt)) {
      report.accept(Finding.warn(subject, doubt, ""));
    }
  }

  private <T> Optional<T> attempt(String subject, String remedy, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (IllegalArgumentException | RosException e) {
      report.accept(Finding.fail(subject, String.valueOf(e.getMessage()), remedy));
      return Optional.empty();
    }
  }
}
