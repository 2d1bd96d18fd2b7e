package rosjava.ert.node.convert;

import static rosjava.ert.node.convert.RobotStates.boxed;
import static rosjava.ert.node.convert.RobotStates.unboxed;

import java.util.List;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;
import rosjava.ert.ros.message.RosDuration;

/** Trajectories, in both directions. */
public final class Trajectories {
  private Trajectories() {}

  /** The trajectory in the planning frame, with the stamp 0 that means "start now". */
  public static RobotTrajectory toMessage(Trajectory trajectory, RobotModel robot) {
    return RobotTrajectory.DEFAULT.withJointTrajectory(
        new JointTrajectory(
            Poses.header(robot.planningFrame()),
            trajectory.jointNames(),
            trajectory.points().stream().map(Trajectories::toPoint).toList()));
  }

  /** Whether the message asks for no motion at all. */
  public static boolean isEmpty(RobotTrajectory message) {
    return message.jointTrajectory().points().isEmpty()
        && message.multiDofJointTrajectory().points().isEmpty();
  }

  /** Throws {@link Refusal} unless the message is a well-formed motion of the robot's joints. */
  public static Trajectory fromMessage(RobotTrajectory message, RobotModel robot) {
    return Refusal.within(
        "trajectory",
        MoveItErrorCodes.INVALID_MOTION_PLAN,
        () -> {
          if (!message.multiDofJointTrajectory().points().isEmpty()) {
            throw new Refusal("multi_dof_joint_trajectory is not supported");
          }
          JointTrajectory joints = message.jointTrajectory();
          for (String name : joints.jointNames()) {
            if (robot.joint(name).filter(Joint::isActive).isEmpty()) {
              throw new Refusal(robot.name() + " has no active joint named '" + name + "'");
            }
          }
          return new Trajectory(
              joints.jointNames(), joints.points().stream().map(Trajectories::fromPoint).toList());
        });
  }

  private static JointTrajectoryPoint toPoint(Waypoint point) {
    return new JointTrajectoryPoint(
        boxed(point.positions()),
        boxed(point.velocities()),
        boxed(point.accelerations()),
        List.of(),
        RosDuration.ofNanos(point.nanos()));
  }

  private static Waypoint fromPoint(JointTrajectoryPoint point) {
    return new Waypoint(
        point.timeFromStart().toNanos(),
        unboxed(point.positions()),
        unboxed(point.velocities()),
        unboxed(point.accelerations()));
  }
}
