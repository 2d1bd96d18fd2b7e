package rosjava.ert.node;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.diagnostics.Diagnostics;
import rosjava.ert.node.diagnostics.Latencies;
import rosjava.ert.node.endpoint.ApplySceneService;
import rosjava.ert.node.endpoint.CartesianService;
import rosjava.ert.node.endpoint.ClearOctomapService;
import rosjava.ert.node.endpoint.ExecuteAction;
import rosjava.ert.node.endpoint.ExecutionEvents;
import rosjava.ert.node.endpoint.FkService;
import rosjava.ert.node.endpoint.GetSceneService;
import rosjava.ert.node.endpoint.IkService;
import rosjava.ert.node.endpoint.MapFileServices;
import rosjava.ert.node.endpoint.MoveAction;
import rosjava.ert.node.endpoint.PickupEndpoint;
import rosjava.ert.node.endpoint.PlaceEndpoint;
import rosjava.ert.node.endpoint.PlanService;
import rosjava.ert.node.endpoint.PlannerServices;
import rosjava.ert.node.endpoint.SceneTopics;
import rosjava.ert.node.endpoint.SequenceAction;
import rosjava.ert.node.endpoint.SequenceService;
import rosjava.ert.node.endpoint.TeachingServices;
import rosjava.ert.node.endpoint.ValidityService;
import rosjava.ert.node.execution.ControllerSource;
import rosjava.ert.node.execution.ExecutionSettings;
import rosjava.ert.node.execution.HandoverWarmUp;
import rosjava.ert.node.execution.RosControl;
import rosjava.ert.node.execution.TrajectoryExecutor;
import rosjava.ert.node.fake.FakeControllers;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.goal.NodePlanner;
import rosjava.ert.node.markers.Markers;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.node.sensing.ActiveSensing;
import rosjava.ert.node.setup.CodecWarmUp;
import rosjava.ert.node.setup.Configuration;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.Publisher;

/** Makes a ROS node serve as MoveIt's {@code move_group}, until that node shuts down. */
public final class MoveGroup {
  private static final Logger LOG = LoggerFactory.getLogger(MoveGroup.class);

  /** The rate at which the Fetch's stock configuration shows the robot's motion. */
  private static final Duration MOTION_UPDATE_PERIOD = Duration.ofMillis(250);

  /**
   * What the parameter server does not decide.
   *
   * @param home the folder that holds our {@code urdf/} and {@code config/}
   * @param library stays the caller's, who closes it after the node
   * @param listener is given each of the planner's results, before the reply leaves
   */
  public record Options(
      Path home,
      ExperienceLibrary library,
      PlannerSettings planner,
      Consumer<PlanResult> listener) {}

  private MoveGroup() {}

  /**
   * Loads the robot, warms the planner and offers the endpoints. Closing the node stops any motion
   * and ends the planner's threads.
   *
   * @return what draws the requests
   * @throws IllegalArgumentException if the description or a parameter is bad
   */
  public static Markers serve(Node node, Options options) {
    var configuration = new Configuration(node.parameters(), options.home());
    RobotModel robot = configuration.loadRobot();
    Optional<FakeControllers> fakes =
        configuration.isFake()
            ? Optional.of(new FakeControllers(node, robot, configuration.controllerList()))
            : Optional.empty();
    ControllerSource controllers =
        fakes
            .map(FakeControllers::controllers)
            .or(() -> configuration.controllers(robot))
            .<ControllerSource>map(ControllerSource.Fixed::new)
            .orElseGet(() -> new RosControl(node, node.parameters()).following(node));
    var execution =
        ExecutionSettings.read(node.parameters(), controllers, configuration.allowsExecution());
    var planner = new MotionPlanner(robot, options.library(), settings(node, options));
    node.onShutdown(planner::close);
    planner.warmUpInBackground();
    if (node.parameters().getBoolean("~polish", true)) {
      planner.polishInBackground();
    }
    var sensors = new ActiveSensing(node.parameters());
    List<String> strays = new ArrayList<>(configuration.warnings(robot));
    strays.addAll(sensors.warnings(node.master()));
    strays.forEach(LOG::warn);
    if (execution.allowed() && execution.controllers().isEmpty()) {
      LOG.warn("nothing can move yet: {}", execution.controllerAdvice());
    }

    var joints = new JointStateMonitor(robot);
    var teaching = new TeachingServices(node, robot, joints, options.library());

    SceneMonitor scenes = monitorScene(node, configuration.initialScene(robot), joints);
    Consumer<JointState> monitors =
        sensors.start(node, robot, scenes).andThen(joints::accept).andThen(teaching::accept);
    fakes.ifPresentOrElse(
        fake -> fake.start(monitors),
        () -> node.newSubscriber("joint_states", JointState.TYPE, monitors));
    var markers = new Markers(node, scenes);
    var latencies = new Latencies();
    var context =
        new MoveGroupContext(
            node,
            robot,
            scenes,
            node.newOrderedExecutor("scene"),
            new NodePlanner(
                node, robot, planner, joints, latencies.andThen(options.listener()), markers),
            new TrajectoryExecutor(node, execution, scenes, joints));
    new SceneTopics(context).subscribe();
    new ExecutionEvents(context).subscribe();

    // Clients take a service's presence for readiness, so the slow part comes first.
    CodecWarmUp.run(scenes.snapshot());
    planner.awaitUsable();
    new GetSceneService(context).advertise();
    new ApplySceneService(context).advertise();
    new IkService(context).advertise();
    new FkService(context).advertise();
    new CartesianService(context).advertise();
    new PlannerServices(context).advertise();
    new ClearOctomapService(context).advertise();
    new MapFileServices(context, sensors.mapFrame()).advertise();
    new ValidityService(context).advertise();
    teaching.advertise();
    new ExecuteAction(context).advertise();
    new MoveAction(context).advertise();
    new SequenceAction(context).advertise();
    new SequenceService(context).advertise();
    new PickupEndpoint(context).advertise();
    new PlaceEndpoint(context).advertise();
    new PlanService(context).advertise();
    new Diagnostics(context, joints, options.library(), latencies, strays).start();
    if (execution.allowed()) {
      node.newOrderedExecutor("handover warm-up").execute(() -> HandoverWarmUp.run(robot));
    }
    LOG.info("{} is ready, with {} experiences", node.name(), options.library().size());
    return markers;
  }

  /**
   * Puts the defaults that clients read on the parameter server, ahead of the node. Does nothing
   * unless the robot's URDF is there already.
   */
  public static void shareDefaults(ParameterTree parameters, Path home) {
    new Configuration(parameters, home).shareIfFetch();
  }

  private static PlannerSettings settings(Node node, Options options) {
    PlannerSettings given = options.planner();
    return given
        .withLearn(node.parameters().getBoolean("~learn", given.learn()))
        .withScratch(node.parameters().getBoolean("~scratch", given.scratch()))
        .withEffort(
            EffortLevel.named(node.parameters().getString("~effort", given.effort().label())))
        .withClearance(node.parameters().getDouble("~clearance", given.clearance()));
  }

  private static SceneMonitor monitorScene(
      Node node, MoveItScene initial, JointStateMonitor joints) {
    Publisher<PlanningScene> topic =
        node.newPublisher("~monitored_planning_scene", PlanningScene.TYPE);
    var scenes =
        new SceneMonitor(
            initial, joints, new SceneMonitor.Followers(topic::hasSubscribers, topic::publish));
    Future<?> updates = node.repeat(MOTION_UPDATE_PERIOD, scenes::announceMotion);
    node.onShutdown(() -> updates.cancel(false));
    return scenes;
  }
}
