package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import rosjava.ert.messages.control_msgs.GripperCommand;
import rosjava.ert.messages.control_msgs.GripperCommandAction;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Feedback;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Goal;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Result;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Strokes;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.Node;

/**
 * Drives a GripperCommand controller. That takes one position and goes there at its own pace, so
 * what is proven is the straight move from the measured state to a trajectory's last point.
 */
final class GripperDriver implements Driver {
  /** The Fetch's controller reports a grasp only when the fingers have stalled for 2 s. */
  private static final double STALL_SECONDS = 3;

  private final Surroundings around;
  private final Controller controller;
  private final ControllerLink<Goal, Result, Feedback> link;

  GripperDriver(Node node, Controller controller, Surroundings around) {
    this.around = around;
    this.controller = controller;
    link =
        new ControllerLink<>(
            node, controller, GripperCommandAction.TYPE, result -> "position " + result.position());
  }

  @Override
  public boolean awaitServer(Duration patience) throws InterruptedException {
    return link.awaitServer(patience);
  }

  @Override
  public Outcome move(Order order, RobotState start, Supplier<Optional<Outcome>> interruption)
      throws InterruptedException {
    double position = position(order.trajectory());
    Trajectory stroke = stroke(order.trajectory(), position, start);
    var watch =
        new MotionWatch(
            around,
            new Order(stroke, order.notBefore(), order.effort(), order.assumedScene()),
            start,
            interruption);
    Optional<Outcome> obstacle = watch.beforeSending(stroke);
    if (obstacle.isPresent()) {
      return obstacle.get();
    }
    double duration = Math.max(order.trajectory().duration(), stroke.duration()) + STALL_SECONDS;
    var command =
        new GripperCommand(position, order.effort().orElse(controller.gripper().maxEffort()));

    try (var goal = link.send(new Goal(command), feedback -> {})) {
      return goal.await(
          () ->
              watch.whileMoving(
                  duration, () -> stroke(stroke, position, around.joints().latest())));
    }
  }

  /** For a parallel gripper, the gap between the fingers. */
  private double position(Trajectory trajectory) {
    double[] last = trajectory.last().positions();
    if (controller.gripper().parallel()) {
      return Arrays.stream(last).sum();
    }
    int column = trajectory.jointNames().indexOf(controller.gripper().commandJoint());
    if (column < 0) {
      throw new Refusal(
          MoveItErrorCodes.CONTROL_FAILED,
          "%s is commanded through %s, which the trajectory lacks"
              .formatted(controller.name(), controller.gripper().commandJoint()));
    }
    return last[column];
  }

  /** The fingers of a parallel gripper share the gap evenly, whatever the trajectory says. */
  private Trajectory stroke(Trajectory wanted, double position, RobotState from) {
    if (!controller.gripper().parallel()) {
      return Strokes.straight(from, wanted.jointNames(), wanted.last().positions());
    }
    List<String> fingers =
        controller.joints().stream().filter(around.joints().activeJoints()::contains).toList();
    double[] targets = new double[fingers.size()];
    Arrays.fill(targets, position / fingers.size());
    return Strokes.straight(from, fingers, targets);
  }
}
