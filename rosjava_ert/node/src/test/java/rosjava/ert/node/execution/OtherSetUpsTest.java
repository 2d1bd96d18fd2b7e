package rosjava.ert.node.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.messages.moveit_msgs.MoveItErrorCodes.CONTROL_FAILED;
import static rosjava.ert.ros.testing.Eventually.holds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.simulation.SimulatedFetch;

/** Execution with other lists of controllers, and other joint states, than the Fetch's own. */
@Timeout(120)
class OtherSetUpsTest {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));

  /** It has no joint_limits.yaml, and so no acceleration limits. */
  private static final RobotModel FETCH =
      RobotLoader.load(
          ROOT.resolve("urdf/fetch.urdf"),
          ROOT.resolve("config/fetch.srdf"),
          null,
          PackagePath.EMPTY);

  private static final String PAN = "shoulder_pan_joint";
  private static final String TORSO = "torso_lift_joint";
  private static final String HEAD = "head_pan_joint";
  private static final Map<String, Object> ARM_CONTROLLER =
      controller("arm", FETCH.group("arm").orElseThrow().jointNames());

  private final Master master = Master.start(0);
  private final Node node = Node.start(NodeConfiguration.loopback("both", master.uri()));
  private final SimulatedFetch fetch = SimulatedFetch.serve(node, RobotState.initial(FETCH), 1);
  private final JointStateMonitor joints = new JointStateMonitor(FETCH);
  private volatile double head;
  private TrajectoryExecutor executor;

  @AfterEach
  void stop() {
    node.close();
    master.close();
  }

  @Test
  void aTrajectoryOverTwoControllersRunsOnBothTogether() throws Exception {
    start(Set.of(), List.of(ARM_CONTROLLER, controller("torso", List.of(TORSO))));

    var motion = move(0.6, Map.of(PAN, 0.05, TORSO, 0.02));

    assertThat(motion.get()).isEqualTo(Outcome.SUCCESS);
    assertThat(joints.latest().position(PAN)).isCloseTo(0.05, within(1e-9));
    assertThat(joints.latest().position(TORSO)).isCloseTo(0.02, within(1e-9));
    assertThat(fetch.holderOf(PAN)).contains("arm_controller");
    assertThat(fetch.holderOf(TORSO)).contains("torso_controller");
  }

  @Test
  void theHeadMayMoveMeanwhile() throws Exception {
    start(Set.of(), List.of(ARM_CONTROLLER, controller("head", List.of(HEAD))));
    var motion = move(0.6, Map.of(PAN, 0.05));
    holds("the motion", () -> joints.latest().position(PAN) > 0);

    head = 0.5;

    assertThat(motion.get()).isEqualTo(Outcome.SUCCESS);
  }

  @Test
  void wheelsAreNotWaitedFor() throws Exception {
    start(Set.of("l_wheel_joint", "r_wheel_joint"), List.of(ARM_CONTROLLER));
    assertThat(move(0.3, Map.of(PAN, 0.01)).get()).isEqualTo(Outcome.SUCCESS);
  }

  @Test
  void aJointThatCarriesTheMotionIs() throws Exception {
    start(Set.of(TORSO), List.of(ARM_CONTROLLER));
    Outcome outcome = move(0.3, Map.of(PAN, 0.01)).get();
    assertThat(outcome.code()).isEqualTo(CONTROL_FAILED);
    assertThat(outcome.message()).contains("does not report", TORSO);
  }

  @Test
  void aMotionKeepsOutOfTheReachOfAJointThatIsNotReported() throws Exception {
    start(Set.of(HEAD), List.of(ARM_CONTROLLER));
    Outcome outcome = move(9, Map.of("shoulder_lift_joint", -1.2)).get();
    assertThat(outcome.code()).isEqualTo(CONTROL_FAILED);
    assertThat(outcome.message()).contains("the reach of " + HEAD, "does not report");
  }

  @Test
  void ourDefaultAccelerationDoesNotJudgeAClientsTiming() throws Exception {
    start(Set.of(), List.of(ARM_CONTROLLER));
    // It peaks at 7.2 rad/s².
    assertThat(move(0.4, Map.of(PAN, 0.2)).get()).isEqualTo(Outcome.SUCCESS);
  }

  private static Map<String, Object> controller(String part, List<String> joints) {
    return Map.of(
        "name", SimulatedFetch.actionOf(part), "type", "FollowJointTrajectory", "joints", joints);
  }

  private void start(Set<String> unreported, List<Map<String, Object>> controllers) {
    node.newSubscriber("joint_states", JointState.TYPE, state -> report(state, unreported));
    var scenes =
        new SceneMonitor(
            MoveItScene.empty(FETCH), joints, new SceneMonitor.Followers(() -> false, scene -> {}));
    var settings = ExecutionSettings.read(node.parameters(), Controller.parseList("", controllers));
    executor = new TrajectoryExecutor(node, settings, scenes, joints);
    holds("joint states", () -> joints.age(PAN).isPresent());
  }

  private void report(JointState state, Set<String> unreported) {
    List<String> names = new ArrayList<>(state.name());
    names.removeAll(unreported);
    List<Double> positions =
        names.stream()
            .map(
                name -> name.equals(HEAD) ? head : state.position().get(state.name().indexOf(name)))
            .toList();
    joints.accept(JointState.DEFAULT.withName(names).withPosition(positions));
  }

  /** From all zeros. */
  private CompletableFuture<Outcome> move(double seconds, Map<String, Double> goal) {
    List<String> names = List.copyOf(goal.keySet());
    double[] zeros = new double[names.size()];
    double[] end = names.stream().mapToDouble(goal::get).toArray();
    var points =
        List.of(
            new Waypoint(0, zeros, zeros, zeros),
            new Waypoint(Math.round(seconds * 1e9), end, zeros, zeros));
    var order =
        new ExecutionRequest(
            new Trajectory(names, points),
            RosTime.ZERO,
            OptionalDouble.empty(),
            MoveItScene::scene);
    return CompletableFuture.supplyAsync(
        () -> {
          try (Job job = executor.newJob(node::isShutdown)) {
            return job.execute(order);
          }
        },
        node.newOrderedExecutor("move"));
  }
}
