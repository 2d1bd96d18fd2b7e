package rosjava.ert.node.execution;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/** The proof of one motion, and the assumptions behind it, which must go on holding. One thread. */
final class MotionWatch {
  /** How far a joint that should stand still may stray; the Fetch's own goal tolerance for arms. */
  private static final double DRIFT_RADIANS = 0.02;

  private static final double DRIFT_METRES = 0.01;

  /** ROS time for joint states to resume in, after a paused simulation has. */
  private static final double RESUME_SECONDS = 0.25;

  private final Order order;
  private final Trajectory command;
  private final RobotState start;
  private final List<String> stillJoints;
  private final SceneMonitor scenes;
  private final JointStateMonitor joints;
  private long provenRevision = -1;
  private double lastHeardSeconds;

  /** Takes the command as it is sent, and the joints that it assumes to stay at {@code start}. */
  MotionWatch(
      Order order,
      Trajectory command,
      RobotState start,
      List<String> stillJoints,
      SceneMonitor scenes,
      JointStateMonitor joints) {
    this.order = order;
    this.command = command;
    this.start = start;
    this.stillJoints = stillJoints;
    this.scenes = scenes;
    this.joints = joints;
  }

  /**
   * Why the command must not be sent, if there is a reason.
   *
   * @throws Refusal if the scene is incomplete
   */
  Optional<Outcome> faultAtStart() {
    return prove(start).map(cause -> new Outcome(MoveItErrorCodes.INVALID_MOTION_PLAN, cause));
  }

  /** Why the motion must stop, if there is a reason, this many ROS seconds after it was sent. */
  Optional<Outcome> faultAfter(double seconds) {
    return silence(seconds)
        .or(this::drift)
        .map(cause -> new Outcome(MoveItErrorCodes.CONTROL_FAILED, cause))
        .or(this::sceneChange);
  }

  private Optional<String> prove(RobotState state) {
    provenRevision = scenes.revision();
    Scene scene = order.sceneChanges().apply(scenes.completeSnapshot()).scene();
    return TrajectoryProof.findFault(scene.withState(state), command);
  }

  private Optional<String> silence(double seconds) {
    List<String> silent = joints.silent(command.jointNames());
    if (silent.isEmpty()) {
      lastHeardSeconds = seconds;
    }
    return seconds - lastHeardSeconds > RESUME_SECONDS
        ? Optional.of("joint_states stopped reporting " + silent + " during the motion")
        : Optional.empty();
  }

  private Optional<String> drift() {
    RobotState now = joints.latest();
    for (String name : stillJoints) {
      Joint joint = Commands.joint(start, name);
      double allowed = joint.type() == Joint.Type.PRISMATIC ? DRIFT_METRES : DRIFT_RADIANS;
      if (Math.abs(Commands.step(joint, start.position(name), now.position(name))) > allowed) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "%s drifted from %.4f to %.4f %s, though the motion needs it to stand still",
                name,
                start.position(name),
                now.position(name),
                joint.unit()));
      }
    }
    return Optional.empty();
  }

  /** The proof is of motions from rest to rest, so the part already travelled counts too. */
  private Optional<Outcome> sceneChange() {
    if (scenes.revision() == provenRevision) {
      return Optional.empty();
    }
    Optional<String> fault;
    try {
      fault = prove(joints.latest());
    } catch (Refusal refusal) {
      fault = Optional.of(refusal.outcome().message());
    }
    return fault.map(
        cause ->
            new Outcome(
                MoveItErrorCodes.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE,
                "the scene changed during the motion: " + cause));
  }
}
