package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.Trajectories;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.RosClock;
import rosjava.ert.ros.message.RosTime;

/** Runs one motion at a time. Any thread may use it. */
public final class TrajectoryExecutor {
  private static final Duration CONNECTION_PATIENCE = Duration.ofSeconds(1);

  /** Two reports this close, in radians or metres, mean that the robot has come to rest. */
  private static final double AT_REST = 1e-3;

  private final ExecutionSettings settings;
  private final RosClock clock;
  private final SceneMonitor scenes;
  private final JointStateMonitor joints;
  private final Map<Controller, ControllerLink> links = new LinkedHashMap<>();

  /** The stop flag of the running motion. Whoever sets this reference owns {@link #lastUsed}. */
  private final AtomicReference<@Nullable AtomicBoolean> running = new AtomicReference<>();

  private @Nullable Controller lastUsed;

  public TrajectoryExecutor(
      Node node, ExecutionSettings settings, SceneMonitor scenes, JointStateMonitor joints) {
    this.settings = settings;
    this.clock = node.clock();
    this.scenes = scenes;
    this.joints = joints;
    for (Controller controller : settings.controllers()) {
      if (settings.allowed() && controller.followsTrajectories()) {
        links.put(controller, new ControllerLink(node, controller));
      }
    }
  }

  /** Whether this node may move the robot at all. */
  public boolean isAllowed() {
    return settings.allowed();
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

  /**
   * Moves the robot, and returns when joint states show where it ended. A cancel, a {@link #stop}
   * and a preemption at the controller all give PREEMPTED.
   */
  public Outcome execute(Order order) {
    var stopped = new AtomicBoolean();
    if (!running.compareAndSet(null, stopped)) {
      return controlFailure("another motion is running").outcome();
    }
    try {
      return run(order, stopped);
    } catch (Refusal refusal) {
      return refusal.outcome();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Outcome(MoveItErrorCodes.PREEMPTED, "the node is shutting down");
    } finally {
      running.set(null);
    }
  }

  /** Stops the running motion, if there is one. */
  public void stop() {
    AtomicBoolean stopped = running.get();
    if (stopped != null) {
      stopped.set(true);
    }
  }

  private Outcome run(Order order, AtomicBoolean stopped) throws InterruptedException {
    if (!settings.allowed()) {
      throw controlFailure("allow_trajectory_execution is false");
    }
    // Waiting here, not in the controller, lets the checks see the moment of departure.
    while (order.notBefore().isAfter(clock.now()) && interruption(order, stopped).isEmpty()) {
      Thread.sleep(ControllerLink.POLL.toMillis());
    }
    Trajectory trajectory = order.trajectory();
    Controller controller = connectedController(trajectory.jointNames());
    RobotState start = measure();
    Commands.requireStartAt(start, trajectory, settings.startTolerance());
    Trajectory command =
        Commands.complete(trajectory, controller.joints().stream().sorted().toList(), start);
    var watch = new MotionWatch(order, command, start, stillJoints(trajectory), scenes, joints);
    Optional<Outcome> obstacle = watch.faultAtStart().or(() -> interruption(order, stopped));
    if (obstacle.isPresent() || command.duration() == 0) {
      return obstacle.orElse(Outcome.SUCCESS);
    }
    lastUsed = controller;
    RosTime sent = clock.now();
    Outcome outcome =
        link(controller)
            .follow(
                Trajectories.toMessage(command, start.robot()).jointTrajectory(),
                () -> {
                  double seconds = clock.now().minus(sent).toSeconds();
                  return interruption(order, stopped)
                      .or(() -> overrun(command, seconds))
                      .or(() -> watch.faultAfter(seconds));
                });
    awaitRest(command.jointNames());
    return outcome;
  }

  private Controller connectedController(List<String> jointNames) throws InterruptedException {
    List<Controller> ranked = ControllerChoice.rank(settings.controllers(), jointNames, lastUsed);
    Duration patience = CONNECTION_PATIENCE;
    for (Controller controller : ranked) {
      if (link(controller).awaitServer(patience)) {
        if (!joints.activeJoints().containsAll(controller.joints())) {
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

  private ControllerLink link(Controller controller) {
    return Objects.requireNonNull(links.get(controller));
  }

  /** The joints that another trajectory could move, but this one does not. */
  private List<String> stillJoints(Trajectory trajectory) {
    return joints.activeJoints().stream()
        .filter(joint -> !trajectory.jointNames().contains(joint))
        .filter(joint -> links.keySet().stream().anyMatch(c -> c.joints().contains(joint)))
        .toList();
  }

  private static Optional<Outcome> interruption(Order order, AtomicBoolean stopped) {
    if (order.cancelled().getAsBoolean()) {
      return Optional.of(new Outcome(MoveItErrorCodes.PREEMPTED, "the goal was cancelled"));
    }
    return stopped.get()
        ? Optional.of(
            new Outcome(MoveItErrorCodes.PREEMPTED, "'stop' came on trajectory_execution_event"))
        : Optional.empty();
  }

  private Optional<Outcome> overrun(Trajectory command, double seconds) {
    double allowed = settings.allowedSeconds(command.duration());
    if (seconds <= allowed) {
      return Optional.empty();
    }
    String cause =
        String.format(
            Locale.ROOT,
            "a motion of %.2f s has not ended after %.2f s",
            command.duration(),
            allowed);
    return Optional.of(new Outcome(MoveItErrorCodes.TIMED_OUT, cause));
  }

  /** The next plan must start from where this motion ended, not from a report made during it. */
  private void awaitRest(List<String> names) {
    long deadline = System.nanoTime() + JointStateMonitor.PATIENCE.toNanos();
    Optional<RobotState> previous = Optional.empty();
    while (deadline - System.nanoTime() > 0 && joints.awaitNext(names).isEmpty()) {
      RobotState now = joints.latest();
      if (previous.isPresent() && isAtRest(previous.get(), now, names)) {
        return;
      }
      previous = Optional.of(now);
    }
  }

  private static boolean isAtRest(RobotState before, RobotState now, List<String> names) {
    return names.stream()
        .allMatch(
            name ->
                Math.abs(
                        Commands.step(
                            Commands.joint(now, name), before.position(name), now.position(name)))
                    <= AT_REST);
  }

  private static Refusal controlFailure(String cause) {
    return new Refusal(MoveItErrorCodes.CONTROL_FAILED, cause);
  }
}
