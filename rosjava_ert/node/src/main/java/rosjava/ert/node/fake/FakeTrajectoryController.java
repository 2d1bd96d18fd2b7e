package rosjava.ert.node.fake;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Goal;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Result;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.RosClock;
import rosjava.ert.ros.action.ServerGoal;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * Moves the fake robot exactly along a goal's curve, from the goal's stamp on. One whose stamp is
 * past is joined part-way, which is how a motion replaces the one that is running.
 *
 * @param report tells the node where the robot is, so that it knows before a goal has ended
 */
record FakeTrajectoryController(FakeRobot robot, RosClock clock, Runnable report) {
  void follow(ServerGoal<Goal, Result, Feedback> handle) {
    JointTrajectory message = handle.goal().trajectory();
    if (message.points().isEmpty()) {
      handle.succeed(Result.DEFAULT, "a goal without points stops the controller");
      return;
    }
    Trajectory trajectory;
    try {
      trajectory =
          Trajectories.fromMessage(
              RobotTrajectory.DEFAULT.withJointTrajectory(message), robot.state().robot());
    } catch (IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage());
      handle.abort(new Result(Result.INVALID_GOAL, cause), cause);
      return;
    }
    RosTime stamp = message.header().stamp();
    RosTime start = stamp.isZero() ? clock.now() : stamp;
    var timeline = new Timeline(trajectory);
    while (!handle.isCancelRequested()) {
      RosTime now = clock.now();
      double seconds = now.minus(start).toSeconds();
      boolean ended = seconds >= trajectory.duration();
      double[] positions =
          ended
              ? trajectory.last().positions()
              : timeline.positionsAt(Math.max(seconds, trajectory.first().nanos() / 1e9));
      robot.move(trajectory.jointNames(), positions);
      handle.publishFeedback(feedback(now, trajectory.jointNames(), positions));
      if (ended) {
        report.run();
        handle.succeed(Result.DEFAULT, "");
        return;
      }
      LockSupport.parkNanos(FakeControllers.PERIOD.toNanos());
    }
    handle.preempt(Result.DEFAULT, "stopped");
  }

  private static Feedback feedback(RosTime now, List<String> joints, double[] positions) {
    var point =
        JointTrajectoryPoint.DEFAULT.withPositions(Arrays.stream(positions).boxed().toList());
    return new Feedback(
        Header.DEFAULT.withStamp(now), joints, point, point, JointTrajectoryPoint.DEFAULT);
  }
}
