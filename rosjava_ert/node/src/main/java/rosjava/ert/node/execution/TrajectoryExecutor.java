package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.RosClock;

/** Lets one job at a time move the robot. Any thread may use it. */
public final class TrajectoryExecutor {
  private static final Duration CONNECTION_PATIENCE = Duration.ofSeconds(1);

  /** Two reports this close, in radians or metres, mean that the robot has come to rest. */
  private static final double AT_REST = 1e-3;

  /** The Fetch's controllers report success this close to the last point. */
  private static final double ARRIVED = 0.02;

  private final ExecutionSettings settings;
  private final RosClock clock;
  private final JointStateMonitor joints;
  private final Map<Controller, Driver> drivers = new LinkedHashMap<>();

  /** The job that has the robot, and with it {@link #lastUsed}. */
  private final AtomicReference<@Nullable Job> running = new AtomicReference<>();

  /** The controller that is holding the arm. */
  private @Nullable Controller lastUsed;

  public TrajectoryExecutor(
      Node node, ExecutionSettings settings, SceneMonitor scenes, JointStateMonitor joints) {
    this.settings = settings;
    this.clock = node.clock();
    this.joints = joints;
    var around = new Surroundings(settings, clock, scenes, joints);
    for (Controller controller : settings.controllers()) {
      if (settings.allowed() && controller.followsTrajectories()) {
        drivers.put(controller, new ArmDriver(node, controller, around));
      } else if (settings.allowed() && controller.isGripper()) {
        drivers.put(controller, new GripperDriver(node, controller, around));
      }
    }
  }

  /** How many tries a goal with {@code replan} gets if it names no number. */
  public int replanAttempts() {
    return settings.replanAttempts();
  }

  /** Whether this node may move the robot at all. */
  public boolean isAllowed() {
    return settings.allowed();
  }

  /** Whether each controller that this node may use is connected now, by its action's name. */
  public Map<String, Boolean> connections() throws InterruptedException {
    Map<String, Boolean> connected = new LinkedHashMap<>();
    for (Map.Entry<Controller, Driver> entry : drivers.entrySet()) {
      connected.put(entry.getKey().action(), entry.getValue().awaitServer(Duration.ZERO));
    }
    return connected;
  }

  /**
   * The robot as it is now, from reports that arrive after this call.
   *
   * @throws Refusal if some joint is not reported
   */
  public RobotState measure() {
    List<String> missing = joints.awaitNext(joints.activeJoints());
    if (!missing.isEmpty()) {
      throw controlFailure(
          "joint_states does not report "
              + missing
              + "; the robot's drivers must publish every joint");
    }
    return joints.latest();
  }

  /** {@code cancelled} is polled. */
  public Job newJob(BooleanSupplier cancelled) {
    return new Job(this, cancelled);
  }

  /** Stops the job that has the robot, if there is one. */
  public void stop() {
    Job job = running.get();
    if (job != null) {
      job.stop();
    }
  }

  Outcome execute(Job job, Order order) {
    if (!running.compareAndSet(null, job) && !job.equals(running.get())) {
      return controlFailure("another motion is running").outcome();
    }
    try {
      return run(job, order);
    } catch (Refusal refusal) {
      return refusal.outcome();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Outcome(MoveItErrorCodes.PREEMPTED, "the node is shutting down");
    }
  }

  void release(Job job) {
    running.compareAndSet(job, null);
  }

  private Outcome run(Job job, Order order) throws InterruptedException {
    if (!settings.allowed()) {
      throw controlFailure("allow_trajectory_execution is false");
    }
    if (clock.now().isZero()) {
      throw controlFailure("/use_sim_time is set, but no time has come on /clock");
    }
    // Waiting here, not in the controller, lets the checks see the moment of departure.
    int jumps = clock.jumpsBack();
    job.pauseUntil(() -> !order.notBefore().isAfter(clock.now()) || clock.jumpsBack() != jumps);
    if (clock.jumpsBack() != jumps) {
      return MotionWatch.TIME_JUMPED;
    }
    Controller controller = connectedController(order.trajectory().jointNames());
    Outcome outcome = driver(controller).move(order, measure(), job::interruption);
    lastUsed = controller.followsTrajectories() ? controller : lastUsed;
    awaitRest(order.trajectory(), outcome.isSuccess() && controller.followsTrajectories());
    return outcome;
  }

  /**
   * Finds the controller for these joints without moving, so that a job can fail before it starts.
   *
   * @throws Refusal if none is connected
   */
  public void requireControllerFor(List<String> jointNames) throws InterruptedException {
    connected(ControllerChoice.rank(settings.controllers(), jointNames, null));
  }

  private Controller connectedController(List<String> jointNames) throws InterruptedException {
    return connected(ControllerChoice.rank(settings.controllers(), jointNames, lastUsed));
  }

  private Controller connected(List<Controller> ranked) throws InterruptedException {
    Duration patience = CONNECTION_PATIENCE;
    for (Controller controller : ranked) {
      if (driver(controller).awaitServer(patience)) {
        if (!controller.isGripper() && !joints.activeJoints().containsAll(controller.joints())) {
          throw controlFailure(
              "controller_list gives "
                  + controller.name()
                  + " joints that the robot lacks: "
                  + controller.joints());
        }
        return controller;
      }
      patience = Duration.ZERO;
    }
    throw controlFailure(
        "no action server is connected at " + ranked.stream().map(Controller::action).toList());
  }

  private Driver driver(Controller controller) {
    return Objects.requireNonNull(drivers.get(controller));
  }

  /**
   * The next plan must start from where this motion ended, not from a report made during it. Late
   * reports show the robot at rest too, so after an arrival they must also show it at the end.
   */
  private void awaitRest(Trajectory motion, boolean arrived) {
    List<String> names = motion.jointNames();
    double[] end = motion.last().positions();
    long deadline = System.nanoTime() + JointStateMonitor.PATIENCE.toNanos();
    Optional<RobotState> previous = Optional.empty();
    while (deadline - System.nanoTime() > 0 && joints.awaitNext(names).isEmpty()) {
      RobotState now = joints.latest();
      if (previous.isPresent()
          && isNear(now, names, previous.get().positions(names), AT_REST)
          && (!arrived || isNear(now, names, end, ARRIVED))) {
        return;
      }
      previous = Optional.of(now);
    }
  }

  private static boolean isNear(RobotState robot, List<String> names, double[] to, double within) {
    return IntStream.range(0, to.length)
        .allMatch(j -> Commands.distance(robot, names.get(j), to[j]) <= within);
  }

  private static Refusal controlFailure(String cause) {
    return new Refusal(MoveItErrorCodes.CONTROL_FAILED, cause);
  }
}
