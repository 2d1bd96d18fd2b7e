package rosjava.ert.node.setup;

import static rosjava.ert.node.setup.ParameterValues.at;
import static rosjava.ert.node.setup.ParameterValues.keys;
import static rosjava.ert.node.setup.ParameterValues.layOver;
import static rosjava.ert.node.setup.ParameterValues.under;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.execution.Controller;
import rosjava.ert.node.fake.FakeControllers;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.graph.Names;
import rosjava.ert.text.TextSource;

/**
 * The robot and its controllers: each part from the parameter server if it is set there, else from
 * the MoveIt configuration package if one is named, else from our own files for a Fetch. Faults are
 * {@link IllegalArgumentException}s.
 */
public final class Configuration {
  private static final Logger LOG = LoggerFactory.getLogger(Configuration.class);
  private static final String MANAGER = "moveit_controller_manager";
  private static final String ALLOW = "allow_trajectory_execution";

  private final ParameterTree parameters;
  private final SharedParameters shared;
  private final Path home;
  private final Optional<MoveItConfig> moveItConfig;
  private final String askedManager;
  private final boolean fakeAsked;
  private final List<String> warnings = new ArrayList<>();

  /** The URDF's parameter. The names of the others are made by adding to it, as in MoveIt. */
  private final String description;

  /** Reads the package that {@code ~moveit_config} names, and sets nothing yet. */
  public Configuration(ParameterTree parameters, Path home) {
    this.parameters = parameters;
    this.home = home;
    String own = parameters.resolve("robot_description");
    String found = parameters.search("robot_description").orElse(own);
    // No shell expands the ~ in moveit_config:=~/folder.
    String folder =
        parameters
            .getString("~moveit_config", "")
            .replaceFirst(
                "^~(?=/)", Matcher.quoteReplacement(System.getenv().getOrDefault("HOME", "~")));
    List<String> arguments =
        new ArrayList<>(MoveItConfig.words(parameters.getString("~moveit_config_args", "")));
    askedManager =
        arguments.stream()
            .filter(word -> word.startsWith(MANAGER + ":="))
            .map(word -> word.substring(word.indexOf('=') + 1))
            .reduce((first, last) -> last)
            .orElseGet(() -> parameters.get("~moveit_controller_manager").orElse("").toString())
            .toLowerCase(Locale.ROOT);
    fakeAsked =
        parameters.getBoolean("~fake_execution", false)
            || askedManager.contains("fake")
            || arguments.stream().anyMatch(MoveItConfig.FAKE::contains);
    if (fakeAsked) {
      arguments.addAll(MoveItConfig.FAKE);
    }
    boolean needsUrdf = !folder.isEmpty() && sharedUnder(found).given(found).isEmpty();
    description = needsUrdf ? own : found;
    shared = sharedUnder(description);
    moveItConfig =
        Optional.of(folder)
            .filter(name -> !name.isEmpty())
            .map(
                name ->
                    MoveItConfig.read(
                        Path.of(name),
                        arguments,
                        needsUrdf,
                        PackagePath.withEnvironment(List.of())));
    moveItConfig.ifPresent(config -> warnings.addAll(config.warnings()));
  }

  private SharedParameters sharedUnder(String urdfName) {
    return new SharedParameters(parameters, urdfName + "_defaults");
  }

  /** The global name of the URDF's parameter. */
  String descriptionName() {
    return description;
  }

  /** Also puts the defaults that it uses on the parameter server, where the node reads the rest. */
  public RobotModel loadRobot() {
    TextSource urdf = urdf();
    String name = RobotLoader.nameIn(urdf);
    TextSource srdf = srdfFor(name);
    RobotModel robot = loadWithLimits(urdf, srdf, LOG::warn);
    RobotLoader.warnOfUncheckedPairs(robot, ownSrdf());
    shared.share(description, urdf.text());
    shareFor(name);
    LOG.info("loaded {} from {} and {}", robot.name(), urdf.name(), srdf.name());
    return robot;
  }

  RobotModel load(TextSource urdf, TextSource srdf, JointLimits limits, Consumer<String> doubts) {
    PackagePath packages =
        moveItConfig
            .map(MoveItConfig::packages)
            .orElseGet(() -> PackagePath.withEnvironment(List.of()));
    return RobotLoader.load(urdf, srdf, limits, packages, doubts);
  }

  RobotModel loadWithLimits(TextSource urdf, TextSource srdf, Consumer<String> doubts) {
    PlanningParameters planning = planningFor(RobotLoader.nameIn(urdf));
    JointLimits limits = planning.jointLimits();
    if (moveItConfig.isEmpty()) {
      Object given = shared.given(planning.name() + "/joint_limits").orElse(Map.of());
      limits = limits.withDefaultsFor(joint -> at(given, joint).isEmpty());
    }
    RobotModel robot = planning.applyTo(load(urdf, srdf, limits, doubts));
    Object solvers =
        layOver(
            packaged(MoveItConfig.KINEMATICS),
            shared.given(description + "_kinematics").orElse(Map.of()));
    // Older packages have these under the node, where they outrank the others.
    Object own = layOver(packaged(MoveItConfig.NODE), shared.given(nodeName()).orElse(Map.of()));
    return withSolverSettings(robot, layOver(solvers, own));
  }

  /** Takes what a {@code kinematics.yaml} says of each group. */
  public static RobotModel withSolverSettings(RobotModel robot, Object kinematics) {
    List<Group> groups = new ArrayList<>(robot.groups());
    groups.replaceAll(
        group ->
            at(kinematics, group.name() + "/position_only_ik").equals(Optional.of(true))
                ? group.withPositionOnly()
                : group);
    return robot.withGroups(groups);
  }

  private String nodeName() {
    return Names.parent(parameters.resolve("~any"));
  }

  TextSource urdf() {
    Optional<TextSource> urdf =
        text(description).or(() -> moveItConfig.flatMap(MoveItConfig::urdf));
    Optional<TextSource> srdf = moveItConfig.flatMap(MoveItConfig::srdf);
    if (urdf.isEmpty() && srdf.isPresent() && !isOurs(RobotLoader.nameIn(srdf.get()))) {
      throw new IllegalArgumentException(
          "%s leads to no URDF, and %s is not set; start the robot's bringup first"
              .formatted(moveItConfig.orElseThrow().folder(), description));
    }
    return urdf.orElseGet(this::ownUrdf);
  }

  TextSource ownUrdf() {
    return TextSource.read(home.resolve("urdf/fetch.urdf"));
  }

  TextSource srdfFor(String robot) {
    return text(description + "_semantic")
        .or(() -> defaultSrdf(robot))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the robot '%s' needs its own SRDF in %s_semantic, or the launch argument moveit_config"
                        .formatted(robot, description)));
  }

  private Optional<TextSource> defaultSrdf(String robot) {
    return moveItConfig
        .flatMap(MoveItConfig::srdf)
        .or(() -> isOurs(robot) ? Optional.of(ownSrdf()) : Optional.empty());
  }

  private PlanningParameters planningFor(String robot) {
    String name = description + "_planning";
    return new PlanningParameters(
        name, keys(name, layOver(defaultPlanning(robot), shared.given(name).orElse(Map.of()))));
  }

  private Object defaultPlanning(String robot) {
    if (moveItConfig.isPresent() || !isOurs(robot)) {
      return packaged(MoveItConfig.PLANNING);
    }
    String file = "config/joint_limits.yaml";
    // Read as limits first, so that a fault in it is told with its line.
    JointLimits.parse(TextSource.read(home.resolve(file)));
    return under("joint_limits", at(ownFile(file), "joint_limits").orElse(Map.of()));
  }

  TextSource ownSrdf() {
    return TextSource.read(home.resolve("config/fetch.srdf"));
  }

  /** Our SRDF and limits serve only a robot of our name: other arms have the same joint names. */
  private boolean isOurs(String robot) {
    return robot.equals(RobotLoader.nameIn(ownSrdf()));
  }

  /** The robot alone, with the padding and scale that the parameters give it. */
  public MoveItScene initialScene(RobotModel robot) {
    MoveItScene empty = MoveItScene.empty(robot);
    return empty.withScene(empty.scene().withPadding(planningFor(robot.name()).padding(robot)));
  }

  /** Shares our defaults for a Fetch, if that is the robot on the parameter server. */
  public void shareIfFetch() {
    text(description)
        .map(RobotLoader::nameIn)
        .filter(this::isOurs)
        .ifPresent(this::shareDescription);
  }

  /** Also withdraws what an earlier start has shared for another robot. */
  void shareFor(String robot) {
    shareDescription(robot);
    // Whether the robot may move is never left to what an earlier start has shared.
    Object settings = ParameterValues.without(packaged(MoveItConfig.NODE), MANAGER, ALLOW);
    share(nodeName(), settings);
  }

  /** C++ clients and rviz load all this from the parameter server themselves. */
  private void shareDescription(String robot) {
    defaultSrdf(robot).ifPresent(srdf -> share(description + "_semantic", srdf.text()));
    share(description + "_planning", defaultPlanning(robot));
    boolean own = moveItConfig.isEmpty() && isOurs(robot);
    share(
        description + "_kinematics",
        own ? ownFile("config/kinematics.yaml") : packaged(MoveItConfig.KINEMATICS));
  }

  private void share(String name, Object defaults) {
    List<String> outranking = shared.share(name, defaults);
    if (moveItConfig.isPresent() && !outranking.isEmpty()) {
      warnings.add("these parameters are set, and outrank the package's values: " + outranking);
    }
  }

  /** A sentence for each setting that does not do what its user may think. After loading. */
  public List<String> warnings(RobotModel robot) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(Settings.findStrays(parameters, this, robot));
    all.addAll(IgnoredSettings.find(parameters, description));
    return all;
  }

  /** Whether the package lets the robot move; {@code ~allow_trajectory_execution} must too. */
  public boolean allowsExecution() {
    return !at(packaged(MoveItConfig.NODE), ALLOW).equals(Optional.of(false));
  }

  /** Whether motions are to run on fake controllers. After loading. */
  public boolean isFake() {
    return fakeAsked
        || manager().contains("fake")
        || controllerList().filter(FakeControllers::isListOfFakes).isPresent();
  }

  private String manager() {
    return askedManager.isEmpty()
        ? at(packaged(MoveItConfig.NODE), MANAGER).orElse("").toString().toLowerCase(Locale.ROOT)
        : askedManager;
  }

  /** The value of {@code ~controller_list}, unless it is empty. After loading. */
  public Optional<Object> controllerList() {
    return parameters
        .get("~controller_list")
        .filter(list -> !list.equals(List.of()) && !list.equals(""));
  }

  /** The real controllers; nothing if ros_control is to be asked for them. After loading. */
  public Optional<List<Controller>> controllers(RobotModel robot) {
    if (manager().contains("ros_control")) {
      return Optional.empty();
    }
    Optional<List<Controller>> listed =
        controllerList().map(list -> Controller.parseList("~controller_list", list));
    if (listed.isPresent() || !isOurs(robot.name())) {
      return listed;
    }
    String file = "config/controllers.yaml";
    Object list = at(ownFile(file), "controller_list").orElse("missing");
    return Optional.of(Controller.parseList(home.resolve(file) + ": controller_list", list));
  }

  private Optional<TextSource> text(String name) {
    return shared.given(name).map(any -> TextSource.of(name, parameters.getString(name, "")));
  }

  private Map<?, ?> packaged(String name) {
    return moveItConfig.isPresent() ? moveItConfig.get().tree(name) : Map.of();
  }

  private Map<?, ?> ownFile(String file) {
    return ParameterValues.parse(TextSource.read(home.resolve(file)));
  }
}
