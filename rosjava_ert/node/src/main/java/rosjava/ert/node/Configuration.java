package rosjava.ert.node;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.node.execution.Controller;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.Padding;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;

/**
 * The robot and its controllers: each part from the parameter server if it is set there, else from
 * our own files. Faults are {@link IllegalArgumentException}s.
 */
final class Configuration {
  private static final Logger LOG = LoggerFactory.getLogger(Configuration.class);

  private final ParameterTree parameters;
  private final SharedParameters shared;
  private final Path home;

  /** The URDF's parameter. The names of the others are made by adding to it, as in MoveIt. */
  private final String description;

  Configuration(ParameterTree parameters, Path home) {
    this.parameters = parameters;
    this.home = home;
    description =
        parameters.search("robot_description").orElse(parameters.resolve("robot_description"));
    shared = new SharedParameters(parameters, description + "_defaults");
  }

  /** The global name of the URDF's parameter. */
  String descriptionName() {
    return description;
  }

  /** Also puts the defaults that it uses on the parameter server. */
  RobotModel loadRobot() {
    requireSupported();
    TextSource urdf = urdf();
    String name = RobotLoader.nameIn(urdf);
    TextSource srdf = srdfFor(name);
    RobotModel robot = load(urdf, srdf, limitsFor(name), LOG::warn);
    RobotLoader.warnOfUncheckedPairs(robot, ownSrdf());
    shared.share(description, ownUrdf().text());
    shareFor(name);
    LOG.info("loaded {} from {} and {}", robot.name(), urdf.name(), srdf.name());
    return robot;
  }

  static RobotModel load(
      TextSource urdf, TextSource srdf, JointLimits limits, Consumer<String> warnings) {
    return RobotLoader.load(urdf, srdf, limits, PackagePath.withEnvironment(List.of()), warnings);
  }

  TextSource urdf() {
    return text(description).orElseGet(this::ownUrdf);
  }

  TextSource ownUrdf() {
    return TextSource.read(home.resolve("urdf/fetch.urdf"));
  }

  TextSource srdfFor(String robot) {
    return text(description + "_semantic")
        .or(() -> isOurs(robot) ? Optional.of(ownSrdf()) : Optional.empty())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the robot '%s' needs its own SRDF in %s_semantic"
                        .formatted(robot, description)));
  }

  JointLimits limitsFor(String robot) {
    String name = description + "_planning/joint_limits";
    Map<?, ?> given = keys(name, shared.given(name).orElse(Map.of()));
    Map<?, ?> own = isOurs(robot) ? ownLimits() : Map.of();
    return JointLimits.of(name, keys(name, SharedParameters.layOver(own, given)))
        .withDefaultsFor(joint -> !given.containsKey(joint));
  }

  TextSource ownSrdf() {
    return TextSource.read(home.resolve("config/fetch.srdf"));
  }

  /** Our SRDF and limits serve only a robot of our name: other arms have the same joint names. */
  private boolean isOurs(String robot) {
    return robot.equals(RobotLoader.nameIn(ownSrdf()));
  }

  /** The robot alone, with the padding and scale that the parameters give it. */
  MoveItScene initialScene(RobotModel robot) {
    MoveItScene empty = MoveItScene.empty(robot);
    var padding = new Padding(byLink(robot, "padding", 0), byLink(robot, "scale", 1));
    return empty.withScene(empty.scene().withPadding(padding));
  }

  private Map<String, Double> byLink(RobotModel robot, String kind, double neutral) {
    String prefix = description + "_planning/default_robot_";
    double common = parameters.getDouble(prefix + kind, neutral);
    Map<String, Double> values = new HashMap<>();
    robot.links().forEach(link -> values.put(link.name(), common));
    String name = prefix + "link_" + kind;
    for (Object link : keys(name, parameters.get(name).orElse(Map.of())).keySet()) {
      values.put(link.toString(), parameters.getDouble(name + "/" + link, neutral));
    }
    return values;
  }

  /** Shares our defaults for the robot on the parameter server, if it has one. */
  void share() {
    text(description).map(RobotLoader::nameIn).ifPresent(this::shareFor);
  }

  /** C++ clients and rviz load all this from the parameter server themselves. */
  private void shareFor(String robot) {
    if (isOurs(robot)) {
      shared.share(description + "_semantic", ownSrdf().text());
      shared.share(description + "_planning/joint_limits", ownLimits());
      shared.share(description + "_kinematics", ownFile("config/kinematics.yaml"));
    }
  }

  List<Controller> controllers() {
    Optional<Object> given = parameters.get("~controller_list");
    if (given.isPresent()) {
      return Controller.parseList("~controller_list", given.get());
    }
    TextSource file = TextSource.read(home.resolve("config/controllers.yaml"));
    Object list = keys(file.name(), YamlNode.parse(file).plain()).get("controller_list");
    return Controller.parseList(file.name() + ": controller_list", list == null ? "missing" : list);
  }

  private Optional<TextSource> text(String name) {
    return shared.given(name).map(any -> TextSource.of(name, parameters.getString(name, "")));
  }

  private Map<?, ?> ownLimits() {
    String file = "config/joint_limits.yaml";
    // Read as limits first, so that a fault in it is told with its line.
    JointLimits.parse(TextSource.read(home.resolve(file)));
    Object joints = ownFile(file).get("joint_limits");
    return joints instanceof Map<?, ?> map ? map : Map.of();
  }

  private Map<?, ?> ownFile(String file) {
    return keys(file, typed(YamlNode.parse(TextSource.read(home.resolve(file))).plain()));
  }

  /** roscpp reads a flag or a number only from a parameter of that type. */
  private static Object typed(Object plain) {
    if (plain instanceof Map<?, ?> map) {
      Map<Object, Object> values = new LinkedHashMap<>();
      map.forEach((key, value) -> values.put(key, typed(value)));
      return values;
    }
    String text = plain.toString();
    if (text.matches("(?i)true|false")) {
      return Boolean.valueOf(text);
    }
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? Double.valueOf(text)
        : plain;
  }

  /** Whoever sets one of these counts on it to keep the arm from harm, so none is passed over. */
  void requireSupported() {
    if (parameters.getBoolean("~fake_execution", false)) {
      throw new IllegalArgumentException("fake_execution is not supported; set it to false");
    }
    String prefix = description + "_planning/default_";
    for (String name : List.of(prefix + "object_padding", prefix + "attached_padding")) {
      if (parameters.getDouble(name, 0) != 0) {
        throw new IllegalArgumentException(
            name + " is not supported; use " + prefix + "robot_padding");
      }
    }
    if (parameters.has(prefix + "collision_operations")) {
      throw new IllegalArgumentException(
          prefix + "collision_operations is not supported; edit the SRDF instead");
    }
  }

  private static Map<?, ?> keys(String name, Object value) {
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    throw new IllegalArgumentException(name + " must hold keys with values, not " + value);
  }
}
