package rosjava.ert.node.execution;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.ros.message.RosTime;

/** The assumptions behind the proof of one motion, which must go on holding. One thread. */
final class MotionWatch {
  static final Outcome TIME_JUMPED =
      new Outcome(MoveItErrorCodes.CONTROL_FAILED, "the time on /clock jumped back");

  /** How far a joint that should stand still may stray; the Fetch's own goal tolerance for arms. */
  private static final double DRIFT_RADIANS = 0.02;

  private static final double DRIFT_METRES = 0.01;

  /** The share of that by which any other joint, a finger say, may move before a new proof. */
  private static final double NOTICEABLE = 0.2;

  /** ROS time for joint states to resume in, after a paused simulation has. */
  private static final double RESUME_SECONDS = 0.25;

  private final Surroundings around;
  private final Order order;
  private final RobotState start;
  private final Supplier<Optional<Outcome>> interruption;
  private final int jumpsBack;
  private final List<String> others;
  private RobotState provenState;
  private long provenRevision = -1;
  private RosTime sent = RosTime.ZERO;
  private double lastHeardSeconds;

  MotionWatch(
      Surroundings around,
      Order order,
      RobotState start,
      Supplier<Optional<Outcome>> interruption) {
    this.interruption = interruption;
    jumpsBack = around.clock().jumpsBack();
    this.around = around;
    this.order = order;
    this.start = start;
    provenState = start;
    List<String> moved = order.trajectory().jointNames();
    others = around.joints().activeJoints().stream().filter(j -> !moved.contains(j)).toList();
  }

  /**
   * Proves the command, and returns any reason not to send it. The motion's time begins here.
   *
   * @throws Refusal if the scene is incomplete
   */
  Optional<Outcome> beforeSending(Trajectory command) {
    Optional<String> fault =
        TrajectoryProof.findFault(sceneAt(start), command, this::isInterrupted);
    sent = around.clock().steady();
    return interruption
        .get()
        .or(() -> fault.map(cause -> new Outcome(MoveItErrorCodes.INVALID_MOTION_PLAN, cause)));
  }

  /** Any reason to end the motion, which should take {@code duration} seconds in all. */
  Optional<Outcome> whileMoving(double duration, Supplier<Trajectory> remaining) {
    double seconds = around.clock().steady().minus(sent).toSeconds();
    Optional<Outcome> fault =
        timeJump()
            .or(() -> around.settings().overrun(duration, seconds))
            .or(() -> robotFault(seconds))
            .or(() -> sceneFault(remaining, this::isInterrupted));
    return interruption.get().or(() -> fault);
  }

  /** Any reason to give up braking. */
  Optional<Outcome> whileBraking(Supplier<Trajectory> remaining, BooleanSupplier overrun) {
    Optional<Outcome> fault = timeJump().or(() -> sceneFault(remaining, overrun));
    return overrun.getAsBoolean()
        ? Optional.of(new Outcome(MoveItErrorCodes.TIMED_OUT, "braking overran"))
        : fault;
  }

  /** After a jump, the controller would take the stamps of its goals for the future. */
  Optional<Outcome> timeJump() {
    return around.clock().jumpsBack() == jumpsBack ? Optional.empty() : Optional.of(TIME_JUMPED);
  }

  private boolean isInterrupted() {
    return interruption.get().isPresent();
  }

  /** The scene to prove in, which from now on is the one that is watched for changes. */
  private Scene sceneAt(RobotState state) {
    return watching(around.scenes()::completeSnapshot, state);
  }

  /** The same, complete or not: a stop cannot wait for what is missing. */
  Scene knownSceneAt(RobotState state) {
    return watching(around.scenes()::snapshot, state);
  }

  private Scene watching(Supplier<MoveItScene> snapshot, RobotState state) {
    provenRevision = around.scenes().revision();
    provenState = state;
    return order.assumedScene().apply(snapshot.get()).withState(state);
  }

  /** Whether the robot has let us down, this many ROS seconds after the command was sent. */
  private Optional<Outcome> robotFault(double seconds) {
    return silence(seconds)
        .or(this::drift)
        .map(cause -> new Outcome(MoveItErrorCodes.CONTROL_FAILED, cause));
  }

  /** Proves what remains again, if the scene or the rest of the robot has changed. */
  private Optional<Outcome> sceneFault(Supplier<Trajectory> remaining, BooleanSupplier cancelled) {
    RobotState now = around.joints().latest();
    if (around.scenes().revision() == provenRevision
        && others.stream().noneMatch(joint -> strays(joint, provenState, now, NOTICEABLE))) {
      return Optional.empty();
    }
    Optional<String> fault;
    try {
      fault = TrajectoryProof.findContact(sceneAt(now), remaining.get(), cancelled);
    } catch (Refusal refusal) {
      fault = Optional.of(refusal.outcome().message());
    }
    return fault.map(
        cause ->
            new Outcome(
                MoveItErrorCodes.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE,
                "the scene changed, and blocks the rest of the motion: " + cause));
  }

  private Optional<String> silence(double seconds) {
    List<String> silent = around.joints().silent(around.joints().activeJoints());
    if (silent.isEmpty()) {
      lastHeardSeconds = seconds;
    }
    return seconds - lastHeardSeconds > RESUME_SECONDS
        ? Optional.of("joint_states stopped reporting " + silent + " during the motion")
        : Optional.empty();
  }

  /** Looks at the joints that another trajectory could move, but this one does not. */
  private Optional<String> drift() {
    RobotState now = around.joints().latest();
    return others.stream()
        .filter(joint -> around.settings().followsTrajectories(joint))
        .filter(joint -> strays(joint, start, now, 1))
        .findFirst()
        .map(
            joint ->
                String.format(
                    Locale.ROOT,
                    "%s drifted from %.4f to %.4f %s, though the motion needs it to stand still",
                    joint,
                    start.position(joint),
                    now.position(joint),
                    Commands.joint(start, joint).unit()));
  }

  private static boolean strays(String joint, RobotState before, RobotState now, double share) {
    boolean slides = Commands.joint(now, joint).type() == Joint.Type.PRISMATIC;
    return Commands.distance(now, joint, before.position(joint))
        > share * (slides ? DRIFT_METRES : DRIFT_RADIANS);
  }
}
