package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rosjava.ert.messages.control_msgs.GripperCommand;
import rosjava.ert.messages.control_msgs.GripperCommandAction;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Feedback;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Goal;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Result;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.trajectory.MimicJoints;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.StraightMoves;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.Node;

/**
 * Drives a GripperCommand controller. That takes one position and goes there at its own pace, so
 * what is proven is the straight move from the measured state to a trajectory's last point.
 */
final class GripperDriver {
  /** The Fetch's controller reports a grasp only when the fingers have stalled for 2 s. */
  private static final double STALL_SECONDS = 3;

  /** Fingers that move less between two reports, in radians or metres, have stalled. */
  private static final double STALLED = 5e-5;

  /** Seconds for the goal that halts the fingers to end. */
  private static final Duration HALT_PATIENCE = Duration.ofMillis(500);

  private final ExecutionContext around;
  private final Controller controller;
  private final ControllerLink<Goal, Result, Feedback> link;

  GripperDriver(Node node, Controller controller, ExecutionContext around) {
    this.around = around;
    this.controller = controller;
    link =
        new ControllerLink<>(
            node, controller, GripperCommandAction.TYPE, result -> "position " + result.position());
  }

  boolean awaitServer(Duration patience) throws InterruptedException {
    return link.awaitServer(patience);
  }

  /** What the gripper makes of its part of an order. It is not yet proven. */
  Trajectory stroke(ExecutionRequest order, RobotState from) {
    Trajectory wanted = order.trajectory();
    RobotState end = from.with(wanted.jointNames(), wanted.last().positions());
    List<String> named = named(wanted.jointNames());
    List<String> own = MimicJoints.leaders(from.robot(), named);
    if (!controller.gripper().parallel() || !around.joints().activeJoints().containsAll(named)) {
      return StraightMoves.straight(from, own, end.positions(own));
    }
    // Independent fingers share the gap evenly, whatever the trajectory says.
    List<String> fingers = named(around.joints().activeJoints());
    double[] targets = new double[fingers.size()];
    Arrays.fill(targets, position(end, named) / fingers.size());
    return StraightMoves.straight(from, fingers, targets);
  }

  /** Sends the goal of a proven stroke. */
  Grip send(ExecutionRequest order, Trajectory stroke) {
    RobotState end = around.joints().latest().with(stroke.jointNames(), stroke.last().positions());
    return new Grip(
        stroke,
        position(end, named(stroke.jointNames())),
        order.effort().orElse(controller.gripper().maxEffort()),
        Math.max(order.trajectory().duration(), stroke.duration()) + STALL_SECONDS);
  }

  /** Throws {@link Refusal} unless the stroke tells what to command. */
  void requireCommandJoint(Trajectory stroke) {
    String joint = controller.gripper().commandJoint();
    var robot = around.joints().latest().robot();
    if (!controller.gripper().parallel()
        && !stroke.jointNames().containsAll(MimicJoints.leaders(robot, List.of(joint)))) {
      throw new Refusal(
          MoveItErrorCodes.CONTROL_FAILED,
          "%s is commanded through %s, which the trajectory lacks"
              .formatted(controller.name(), joint));
    }
  }

  /** The controller's joints that are among these, or mimic one of them. */
  private List<String> named(List<String> joints) {
    var robot = around.joints().latest().robot();
    return controller.joints().stream()
        .filter(joint -> joints.containsAll(MimicJoints.leaders(robot, List.of(joint))))
        .toList();
  }

  /** For a parallel gripper, the gap between the fingers. */
  private double position(RobotState state, List<String> fingers) {
    return controller.gripper().parallel()
        ? Arrays.stream(state.positions(fingers)).sum()
        : state.position(controller.gripper().commandJoint());
  }

  /** A goal at the gripper. Closing it stops the fingers, unless it has ended. */
  final class Grip implements AutoCloseable {
    private final Trajectory stroke;
    private final double effort;
    private final double duration;
    private final double sent = around.clock().steady().toSeconds();
    private final ControllerLink.Running goal;

    private Grip(Trajectory stroke, double position, double effort, double duration) {
      this.stroke = stroke;
      this.effort = effort;
      this.duration = duration;
      goal = link.send(new Goal(new GripperCommand(position, effort)), feedback -> {});
    }

    /** The goal's own outcome, or the first reason to stop it. */
    Outcome await(Job job, MotionWatch watch) throws InterruptedException {
      return goal.await(
          () -> {
            double taken = around.clock().steady().toSeconds() - sent;
            Optional<Outcome> fault =
                around
                    .settings()
                    .of(controller)
                    .overrun(duration, taken)
                    .or(() -> watch.whileMoving(this::remaining, job::isInterrupted));
            return job.interruption().or(() -> fault);
          });
    }

    private Trajectory remaining() {
      return StraightMoves.straight(
          around.joints().latest(), stroke.jointNames(), stroke.last().positions());
    }

    /**
     * A cancel ends the Fetch's goal, but its fingers go on to the position. So fingers that still
     * move are sent to where they are. Those that have stalled on an object keep their grip.
     */
    @Override
    public void close() {
      if (goal.hasEnded()) {
        return;
      }
      goal.close();
      List<String> fingers = stroke.jointNames();
      double[] before = around.joints().latest().positions(fingers);
      for (int reports = 0; reports < 2; reports++) {
        around.joints().awaitNext(fingers);
      }
      RobotState now = around.joints().latest();
      if (!Commands.isNear(now, fingers, before, STALLED)) {
        var here = new GripperCommand(position(now, named(fingers)), effort);
        try (var halt = link.send(new Goal(here), feedback -> {})) {
          halt.await(HALT_PATIENCE);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
