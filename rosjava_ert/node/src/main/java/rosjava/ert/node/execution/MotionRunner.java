package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.MissingRates;
import rosjava.ert.planning.trajectory.Retiming;
import rosjava.ert.planning.trajectory.StraightMoves;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * Carries out one order after another, from the measured state to rest again. Only the job that has
 * the robot may use it.
 */
final class MotionRunner {
  private static final Logger LOG = LoggerFactory.getLogger(MotionRunner.class);

  /** Two reports this close, in radians or metres, mean that the robot has come to rest. */
  private static final double AT_REST = 1e-3;

  /** The Fetch's controllers report success this close to the last point. */
  private static final double ARRIVED = 0.02;

  /** How far a joint may sag from our last setpoint for it. Any farther, and it has been moved. */
  private static final double SAG_RADIANS = 0.01;

  private static final double SAG_METRES = 0.001;

  private final ExecutionContext around;
  private final Drivers drivers;

  /** Where our commands have left the controllers' setpoints, by joint. */
  private final Map<String, Double> setpoints = new HashMap<>();

  private @Nullable Supervisor supervisor;

  MotionRunner(ExecutionContext around, Drivers drivers) {
    this.around = around;
    this.drivers = drivers;
  }

  /** Whether a job that was replaced has left its motion running. */
  boolean isUnderWay() {
    return supervisor != null;
  }

  /**
   * The robot as it is now, from reports that arrive after this call.
   *
   * @param moved the joints that are to move
   * @throws Refusal if a joint has fallen silent, or one that matters was never reported
   */
  RobotState measure(List<String> moved) {
    JointStateMonitor joints = around.joints();
    List<String> awaited = new ArrayList<>(around.reportedJoints());
    awaited.addAll(new UnreportedJoints(joints.latest().robot(), awaited, moved).needed());
    List<String> missing = joints.awaitNext(awaited.isEmpty() ? joints.activeJoints() : awaited);
    if (!missing.isEmpty()) {
      throw new Refusal(
          MoveItErrorCodes.CONTROL_FAILED,
          "joint_states does not report " + missing + "; the robot's drivers must publish them");
    }
    return joints.latest();
  }

  /**
   * Proves an order and moves. The arm's and the grippers' controllers start together.
   *
   * @throws Refusal if nothing was sent
   */
  Outcome run(Job job, ExecutionRequest order) throws InterruptedException {
    List<String> named = order.trajectory().jointNames();
    Drivers.Assignment assignment = drivers.assign(named);
    List<String> armJoints =
        assignment.arms().stream().flatMap(arm -> arm.joints().stream()).toList();
    RobotState start = measure(Commands.union(named, armJoints));
    drivers.jointsCommandedByOthers().forEach(setpoints::remove);

    RobotState gripped = start;
    List<Trajectory> strokes = new ArrayList<>();
    List<MotionWatch> gripWatches = new ArrayList<>();
    for (GripperDriver gripper : assignment.grippers()) {
      Trajectory stroke = gripper.stroke(order, start);
      gripper.requireCommandJoint(stroke);
      var watch = watch(Commands.union(stroke.jointNames(), named), order.assumedScene(), start);
      watch.requireProven(stroke, start, job);
      strokes.add(stroke);
      gripWatches.add(watch);
      gripped = gripped.with(stroke.jointNames(), stroke.last().positions());
    }
    List<String> moved = named.stream().filter(armJoints::contains).toList();
    MotionWatch watch = watch(moved, order.assumedScene(), start);
    Optional<Trajectory> command = Optional.empty();
    if (!moved.isEmpty()) {
      command = Optional.of(command(Commands.part(order.trajectory(), moved), armJoints, start));
      if (!strokes.isEmpty()) {
        watch.requireProven(command.get(), gripped, job);
      }
      watch.requireProven(command.get(), start, job);
    }

    List<GripperDriver.Grip> grips = new ArrayList<>();
    try {
      for (int i = 0; i < strokes.size(); i++) {
        grips.add(assignment.grippers().get(i).send(order, strokes.get(i)));
      }
      Outcome outcome = Outcome.SUCCESS;
      if (command.isPresent() && command.get().duration() > 0) {
        outcome = moveArms(job, assignment, command.get(), watch, order.detours());
      }
      for (int i = 0; i < grips.size() && outcome.isSuccess(); i++) {
        outcome = grips.get(i).await(job, gripWatches.get(i));
      }
      return outcome;
    } finally {
      grips.forEach(GripperDriver.Grip::close);
      strokes.forEach(stroke -> awaitRest(stroke, false));
    }
  }

  /** Steers the motion that was left running to a new goal. Empty if it was stopped instead. */
  Optional<Outcome> takeOver(
      Job job,
      Optional<Replanner> replanner,
      Function<MoveItScene, Scene> assumedScene,
      boolean detours)
      throws InterruptedException {
    Supervisor running = supervisor;
    if (running == null) {
      return Optional.empty();
    }
    return supervised(
        job,
        running,
        () -> {
          if (replanner.isPresent() && hasSameControllers(running, replanner.get())) {
            MotionWatch watch =
                watch(replanner.get().joints(), assumedScene, around.joints().latest());
            if (running.steer(job, replanner.get(), watch, true)) {
              return Optional.of(running.follow(job, replanner.filter(any -> detours)));
            }
          }
          running.stop(job);
          return job.interruption();
        });
  }

  /** The Fetch starts no controller while another is moving one of its joints. */
  private boolean hasSameControllers(Supervisor running, Replanner replanner)
      throws InterruptedException {
    try {
      Drivers.Assignment next = drivers.assign(replanner.joints());
      return next.grippers().isEmpty() && next.arms().equals(running.motion().drivers());
    } catch (Refusal refusal) {
      return false;
    }
  }

  /** The trajectory as the controllers are to get it. It is not yet proven. */
  private Trajectory command(Trajectory wanted, List<String> joints, RobotState start) {
    Commands.requireStartAt(start, wanted, around.settings()::startToleranceOf);
    Group group = Commands.group(start, joints);
    Trajectory asked = MissingRates.fill(Commands.complete(wanted, joints, start), group);
    Trajectory command = Retiming.intoLimits(asked, group);
    if (command.duration() > asked.duration()) {
      LOG.info(
          "the trajectory breaks a limit between its points, so it is slowed from {} s to {} s",
          Math.round(asked.duration() * 100) / 100.0,
          Math.round(command.duration() * 100) / 100.0);
    }
    if (command.duration() == 0) {
      return command;
    }
    return new Timeline(withoutJump(command, start)).densely();
  }

  /** A controller jumps to the first point. Unless arm or setpoint is there, a move leads to it. */
  private Trajectory withoutJump(Trajectory command, RobotState start) {
    List<String> joints = command.jointNames();
    double[] first = command.first().positions();
    boolean refusable =
        Arrays.stream(command.first().velocities()).anyMatch(v -> Math.abs(v) > AT_REST);
    if (refusable
        || Commands.isNear(start, joints, first, AT_REST)
        || Commands.isNear(held(start, joints), joints, first, AT_REST)) {
      return command;
    }
    Trajectory approach = StraightMoves.straight(start, joints, first);
    return Retiming.intoLimits(Commands.join(approach, command), Commands.group(start, joints));
  }

  /** The state with our last setpoints for these joints, where they still seem to be in force. */
  private RobotState held(RobotState robot, List<String> joints) {
    double[] positions = robot.positions(joints);
    for (int j = 0; j < positions.length; j++) {
      double setpoint = setpoints.getOrDefault(joints.get(j), positions[j]);
      boolean slides = Commands.joint(robot, joints.get(j)).type() == Joint.Type.PRISMATIC;
      if (Commands.distance(robot, joints.get(j), setpoint)
          <= (slides ? SAG_METRES : SAG_RADIANS)) {
        positions[j] = setpoint;
      }
    }
    return robot.with(joints, positions);
  }

  private Outcome moveArms(
      Job job,
      Drivers.Assignment assignment,
      Trajectory command,
      MotionWatch watch,
      Optional<Replanner> detours)
      throws InterruptedException {
    RobotState robot = around.joints().latest();
    drivers.markStarted(assignment);
    for (ArmDriver arm : assignment.arms()) {
      arm.forgetOthersGoals(robot.with(command.jointNames(), command.first().positions()));
    }
    var running =
        new Supervisor(around, new RunningMotion(around, assignment.arms(), command), watch);
    List<ControllerLink.Running> holds =
        assignment.holders().stream().map(each -> each.hold(held(robot, each.joints()))).toList();
    Outcome outcome = supervised(job, running, () -> running.follow(job, detours));
    for (ControllerLink.Running hold : holds) {
      hold.await(isUnderWay() ? Duration.ZERO : ArmDriver.HOLD_PATIENCE)
          .filter(ending -> !ending.isSuccess())
          .ifPresent(ending -> LOG.warn("a joint may not be held: {}", ending.message()));
    }
    return outcome;
  }

  private interface Supervision<T> {
    T run() throws InterruptedException;
  }

  /** Afterwards the arm is at rest, whatever happens, unless a newer job is to take it over. */
  private <T> T supervised(Job job, Supervisor running, Supervision<T> supervision)
      throws InterruptedException {
    supervisor = null;
    try {
      T result = supervision.run();
      supervisor = job.isReplaced() && running.isUnderWay() ? running : null;
      return result;
    } finally {
      if (supervisor == null) {
        boolean arrived = running.hasArrived();
        running.close();
        Trajectory last = running.motion().timeline().trajectory();
        last.jointNames().forEach(setpoints::remove);
        IntStream.range(0, arrived ? last.jointNames().size() : 0)
            .forEach(j -> setpoints.put(last.jointNames().get(j), last.last().positions()[j]));
        awaitRest(last, arrived);
      }
    }
  }

  private MotionWatch watch(
      List<String> moved, Function<MoveItScene, Scene> assumedScene, RobotState start) {
    return new MotionWatch(around, moved, assumedScene, start);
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
    while (deadline - System.nanoTime() > 0 && around.joints().awaitNext(names).isEmpty()) {
      RobotState now = around.joints().latest();
      if (previous.isPresent()
          && Commands.isNear(now, names, previous.get().positions(names), AT_REST)
          && (!arrived || Commands.isNear(now, names, end, ARRIVED))) {
        return;
      }
      previous = Optional.of(now);
    }
  }
}
