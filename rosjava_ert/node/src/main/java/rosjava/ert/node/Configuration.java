package rosjava.ert.node;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;
import rosjava.ert.node.execution.Controller;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.description.TextSource;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ParameterTree;

/**
 * The robot and its controllers: each part from the parameter server if it is set there, else from
 * our own files. Faults are {@link IllegalArgumentException}s.
 */
final class Configuration {
  private static final Logger LOG = LoggerFactory.getLogger(Configuration.class);

  private final ParameterTree parameters;
  private final Path home;

  /** The URDF's parameter. The names of the others are made by adding to it, as in MoveIt. */
  private final String description;

  Configuration(Node node, Path home) {
    parameters = node.parameters();
    this.home = home;
    description = parameters.search("robot_description").orElse(node.resolve("robot_description"));
  }

  /** Our SRDF and limits serve only a robot of our name: other arms have the same joint names. */
  RobotModel loadRobot() {
    requireSupported();
    TextSource ownSrdf = TextSource.read(home.resolve("config/fetch.srdf"));
    TextSource urdf =
        text(description).orElseGet(() -> TextSource.read(home.resolve("urdf/fetch.urdf")));
    boolean ours = RobotLoader.nameIn(urdf).equals(RobotLoader.nameIn(ownSrdf));
    TextSource srdf =
        text(description + "_semantic")
            .or(() -> Optional.of(ownSrdf).filter(own -> ours))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the robot '%s' needs its own SRDF in %s_semantic"
                            .formatted(RobotLoader.nameIn(urdf), description)));
    JointLimits limits = givenLimits().orElseGet(() -> ours ? ownLimits() : JointLimits.NONE);
    RobotModel robot = RobotLoader.load(urdf, srdf, limits, PackagePath.withEnvironment(List.of()));
    RobotLoader.warnOfUncheckedPairs(robot, ownSrdf);
    shareIfAbsent(description, urdf);
    shareIfAbsent(description + "_semantic", srdf);
    LOG.info("loaded {} from {} and {}", robot.name(), urdf.name(), srdf.name());
    return robot;
  }

  /** C++ clients and rviz load the robot from the parameter server themselves. */
  private void shareIfAbsent(String name, TextSource source) {
    if (source.file() != null && text(name).isEmpty()) {
      parameters.set(name, source.text());
    }
  }

  List<Controller> controllers() {
    Optional<Object> given = parameters.get("~controller_list");
    if (given.isPresent()) {
      return Controller.parseList("~controller_list", given.get());
    }
    TextSource file = TextSource.read(home.resolve("config/controllers.yaml"));
    try {
      Object list =
          keys(file.name(), new Yaml(new SafeConstructor(new LoaderOptions())).load(file.text()))
              .get("controller_list");
      return Controller.parseList(
          file.name() + ": controller_list", list == null ? "missing" : list);
    } catch (YAMLException e) {
      throw new IllegalArgumentException(file.name() + ": " + e.getMessage(), e);
    }
  }

  private Optional<TextSource> text(String name) {
    return Optional.of(parameters.getString(name, ""))
        .filter(text -> !text.isEmpty())
        .map(text -> TextSource.of(name, text));
  }

  private Optional<JointLimits> givenLimits() {
    String name = description + "_planning/joint_limits";
    return parameters.get(name).map(joints -> JointLimits.of(name, keys(name, joints)));
  }

  private JointLimits ownLimits() {
    return JointLimits.parse(TextSource.read(home.resolve("config/joint_limits.yaml")));
  }

  /** Whoever sets one of these counts on it to keep the arm from harm, so none is passed over. */
  private void requireSupported() {
    for (String name : List.of("~allow_active_sensing", "~fake_execution")) {
      if (parameters.getBoolean(name, false)) {
        throw new IllegalArgumentException(
            name.substring(1) + " is not supported; set it to false");
      }
    }
    String prefix = description + "_planning/default_";
    for (String kind : List.of("robot", "robot_link", "object", "attached")) {
      requireNeutral(prefix + kind + "_padding", 0);
    }
    requireNeutral(prefix + "robot_scale", 1);
    requireNeutral(prefix + "robot_link_scale", 1);
    if (parameters.has(prefix + "collision_operations")) {
      throw new IllegalArgumentException(
          prefix + "collision_operations is not supported; edit the SRDF instead");
    }
  }

  private void requireNeutral(String name, double neutral) {
    Object given = parameters.get(name).orElse(neutral);
    Collection<?> values = given instanceof Map<?, ?> byLink ? byLink.values() : List.of(given);
    if (!values.stream()
        .allMatch(value -> value instanceof Number n && n.doubleValue() == neutral)) {
      throw new IllegalArgumentException(
          name + " is " + given + "; only " + neutral + " is supported");
    }
  }

  private static Map<?, ?> keys(String name, Object value) {
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    throw new IllegalArgumentException(name + " must hold keys with values, not " + value);
  }
}
