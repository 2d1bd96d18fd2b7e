package rosjava.ert.node.execution;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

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

  private final ExecutionContext around;
  private final Function<MoveItScene, Scene> assumedScene;
  private final RobotState start;
  private final int jumpsBack;
  private final UnreportedJoints unreported;
  private final List<String> reported;
  private final List<String> others;

  /** Those of the others that carry a moving joint. */
  private final List<String> carriers;

  private RobotState provenState;
  private long provenRevision = -1;
  private double lastHeardSeconds;

  /** {@code assumedScene} is what this motion alone makes of the node's scene. */
  MotionWatch(
      ExecutionContext around,
      List<String> moved,
      Function<MoveItScene, Scene> assumedScene,
      RobotState start) {
    this.around = around;
    this.assumedScene = assumedScene;
    this.start = start;
    jumpsBack = around.clock().jumpsBack();
    lastHeardSeconds = around.clock().steady().toSeconds();
    provenState = start;
    reported = around.reportedJoints();
    unreported = new UnreportedJoints(start.robot(), reported, moved);
    others = reported.stream().filter(joint -> !moved.contains(joint)).toList();
    carriers =
        others.stream()
            .filter(joint -> around.settings().followsTrajectories(joint))
            .filter(
                joint ->
                    moved.stream().anyMatch(m -> UnreportedJoints.carries(start.robot(), joint, m)))
            .toList();
  }

  /**
   * Proves a command from a state at rest.
   *
   * @throws Refusal if it must not be sent
   */
  void requireProven(Trajectory command, RobotState state, Job job) {
    Scene scene = watching(around.scenes()::completeSnapshot, state);
    Optional<Outcome> fault =
        CommandProof.fromRest(scene, command, job::isInterrupted)
            .map(cause -> new Outcome(MoveItErrorCodes.INVALID_MOTION_PLAN, cause))
            .or(() -> unreported.faultOf(scene, command, job::isInterrupted));
    Optional<Outcome> reason = job.interruption().or(() -> fault);
    if (reason.isPresent()) {
      throw new Refusal(reason.get().code(), reason.get().message());
    }
  }

  /** Any reason to end the motion. It is void if {@code cancelled} turns true meanwhile. */
  Optional<Outcome> whileMoving(Supplier<Trajectory> remaining, BooleanSupplier cancelled) {
    return robotFault().or(() -> sceneFault(remaining, this::sceneAt, cancelled));
  }

  /** Any reason to give up braking. */
  Optional<Outcome> whileBraking(Supplier<Trajectory> remaining, BooleanSupplier cancelled) {
    return timeJump().or(() -> sceneFault(remaining, this::knownSceneAt, cancelled));
  }

  /** After a jump, the controller would take the stamps of its goals for the future. */
  Optional<Outcome> timeJump() {
    return around.clock().jumpsBack() == jumpsBack ? Optional.empty() : Optional.of(TIME_JUMPED);
  }

  /** Whether the robot or its clock has let us down. */
  Optional<Outcome> robotFault() {
    return timeJump()
        .or(
            () ->
                silence()
                    .or(this::drift)
                    .map(cause -> new Outcome(MoveItErrorCodes.CONTROL_FAILED, cause)));
  }

  /** Whether a motion that is not yet the watched one would touch nothing that is known now. */
  boolean isClear(Trajectory motion, BooleanSupplier cancelled) {
    Scene scene = knownSceneAt(around.joints().latest());
    forgetProof();
    return TrajectoryProof.findContact(scene, motion, cancelled).isEmpty();
  }

  /** Has the running command proven again at the next look, whatever has changed. */
  void forgetProof() {
    provenRevision = -1;
  }

  /**
   * The scene to prove in, which from now on is the one that is watched for changes.
   *
   * @throws Refusal if it is incomplete
   */
  Scene sceneAt(RobotState state) {
    return unreported.fencedOff(watching(around.scenes()::completeSnapshot, state));
  }

  /** The same, complete or not: a stop cannot wait for what is missing. */
  Scene knownSceneAt(RobotState state) {
    return unreported.fencedOff(watching(around.scenes()::snapshot, state));
  }

  private Scene watching(Supplier<MoveItScene> snapshot, RobotState state) {
    provenRevision = around.scenes().revision();
    provenState = state;
    return assumedScene.apply(snapshot.get()).withState(state);
  }

  /** Proves what remains again, if the scene or the rest of the robot has changed. */
  private Optional<Outcome> sceneFault(
      Supplier<Trajectory> remaining,
      Function<RobotState, Scene> scene,
      BooleanSupplier cancelled) {
    RobotState now = around.joints().latest();
    if (around.scenes().revision() == provenRevision
        && others.stream().noneMatch(joint -> strays(joint, provenState, now, NOTICEABLE))) {
      return Optional.empty();
    }
    Optional<String> fault;
    try {
      fault = CommandProof.contact(scene.apply(now), remaining.get(), cancelled);
    } catch (Refusal refusal) {
      fault = Optional.of(refusal.outcome().message());
    }
    if (fault.isPresent()) {
      forgetProof();
    }
    return fault.map(
        cause ->
            new Outcome(
                MoveItErrorCodes.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE,
                "the scene changed, and blocks the rest of the motion: " + cause));
  }

  private Optional<String> silence() {
    double seconds = around.clock().steady().toSeconds();
    List<String> silent = around.joints().silent(reported);
    if (silent.isEmpty()) {
      lastHeardSeconds = seconds;
    }
    return seconds - lastHeardSeconds > RESUME_SECONDS
        ? Optional.of("joint_states stopped reporting " + silent + " during the motion")
        : Optional.empty();
  }

  private Optional<String> drift() {
    RobotState now = around.joints().latest();
    return carriers.stream()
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
