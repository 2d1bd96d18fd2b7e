package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.List;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Goal;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Result;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.node.convert.trajectory.MimicJoints;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.RosClock;
import rosjava.ert.ros.message.RosDuration;

/** Sends commands to one FollowJointTrajectory controller. */
final class ArmDriver {
  static final Duration HOLD_PATIENCE = Duration.ofMillis(500);

  /** Under a control cycle: stripped of its rates, a goal has the Fetch repeat old velocities. */
  private static final long HOLD_NANOS = 1_000_000;

  private final Controller controller;
  private final RosClock clock;
  private final RobotModel robot;
  private final ControllerLink<Goal, Result, Feedback> link;

  ArmDriver(Node node, Controller controller, RobotModel robot) {
    this.controller = controller;
    this.robot = robot;
    clock = node.clock();
    link =
        new ControllerLink<>(
            node,
            controller,
            FollowJointTrajectoryAction.TYPE,
            result -> "error_code " + result.errorCode() + " " + result.errorString());
  }

  Controller controller() {
    return controller;
  }

  /** The active joints that it moves, sorted by name. */
  List<String> joints() {
    return MimicJoints.leaders(robot, controller.joints());
  }

  boolean awaitServer(Duration patience) throws InterruptedException {
    return link.awaitServer(patience);
  }

  /** Whether another client has used the controller since this was last asked. */
  boolean wasUsedByOthers() {
    return link.takeOthersEnding();
  }

  /** Sends a goal that keeps the joints where they are in a state, and ends at once. */
  ControllerLink.Running hold(RobotState state) {
    double[] none = new double[joints().size()];
    var rest = new Waypoint(0, state.positions(joints()), none, none);
    var stay = new Trajectory(joints(), List.of(rest, rest.at(HOLD_NANOS)));
    return send(stay, new TrajectoryProgress(stay, clock::steady));
  }

  /**
   * After a preempted goal, the Fetch's controllers strip the next of the rates that it lacked,
   * until one runs to its end. So if another client's was preempted, a holding goal goes first.
   */
  void forgetOthersGoals(RobotState state) throws InterruptedException {
    if (link.takeOthersPreemption()) {
      hold(state).await(HOLD_PATIENCE);
    }
  }

  /** Sends a proven command for {@link #joints}, with both rates on every point. */
  ControllerLink.Running send(Trajectory command, TrajectoryProgress progress) {
    List<String> named = controller.joints().stream().sorted().toList();
    JointTrajectory message =
        Trajectories.toMessage(MimicJoints.expand(robot, command, named), robot).jointTrajectory();
    ControllerTolerances tolerances = controller.tolerances();
    return link.send(
        new Goal(
            message.withHeader(message.header().withStamp(progress.stamp())),
            tolerances.path(),
            tolerances.goal(),
            RosDuration.ofSeconds(tolerances.goalSeconds())),
        progress::accept);
  }
}
