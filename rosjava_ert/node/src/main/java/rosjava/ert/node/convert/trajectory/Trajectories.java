package rosjava.ert.node.convert.trajectory;

import static rosjava.ert.node.convert.scene.RobotStates.boxed;
import static rosjava.ert.node.convert.scene.RobotStates.unboxed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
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
            PoseMessages.header(robot.planningFrame()),
            trajectory.jointNames(),
            trajectory.points().stream().map(Trajectories::toPoint).toList()));
  }

  /** The same, with an effort for each joint of the last point, where a gripper looks for it. */
  public static RobotTrajectory toMessage(
      Trajectory trajectory, OptionalDouble effort, RobotModel robot) {
    RobotTrajectory message = toMessage(trajectory, robot);
    if (effort.isEmpty()) {
      return message;
    }
    List<JointTrajectoryPoint> points = new ArrayList<>(message.jointTrajectory().points());
    JointTrajectoryPoint last = points.remove(points.size() - 1);
    points.add(last.withEffort(Collections.nCopies(last.positions().size(), effort.getAsDouble())));
    return message.withJointTrajectory(message.jointTrajectory().withPoints(points));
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
            if (robot.joint(name).filter(joint -> joint.type() != Joint.Type.FIXED).isEmpty()) {
              throw new Refusal(robot.name() + " has no movable joint named '" + name + "'");
            }
          }
          List<Waypoint> points = joints.points().stream().map(Trajectories::fromPoint).toList();
          return MimicJoints.reduce(robot, new Trajectory(joints.jointNames(), points));
        });
  }

  /** The greatest effort of the last point, which a gripper takes as its limit. */
  public static OptionalDouble finalEffort(JointTrajectory trajectory) {
    List<JointTrajectoryPoint> points = trajectory.points();
    List<Double> efforts = points.isEmpty() ? List.of() : points.get(points.size() - 1).effort();
    if (!efforts.stream().allMatch(Double::isFinite)) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_MOTION_PLAN, "the last point's effort is " + efforts);
    }
    return efforts.stream().mapToDouble(Double::doubleValue).max();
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
