package rosjava.ert.node.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Writes out what a controller would otherwise add to a trajectory by itself, so that the motion
 * which is proven is the motion which is made.
 */
final class Commands {
  private Commands() {}

  /**
   * Requires the first point to be where the robot is. A tolerance of 0 waives that, as in MoveIt,
   * but only if the first point leaves time to get there: otherwise the setpoint would jump.
   */
  static void requireStartAt(
      RobotState robot, Trajectory trajectory, ToDoubleFunction<String> tolerances) {
    double[] start = trajectory.first().positions();
    for (int j = 0; j < start.length; j++) {
      Joint joint = joint(robot, trajectory.jointNames().get(j));
      double actual = robot.position(joint.name());
      double tolerance = tolerances.applyAsDouble(joint.name());
      double allowed = tolerance == 0 ? ExecutionSettings.DEFAULT_START_TOLERANCE : tolerance;
      boolean waived = tolerance == 0 && trajectory.first().nanos() > 0;
      if (!waived && distance(robot, joint.name(), start[j]) > allowed) {
        throw new Refusal(
            MoveItErrorCodes.CONTROL_FAILED,
            String.format(
                Locale.ROOT,
                "the trajectory starts with %s at %.4f %s, but the robot is at %.4f, more than %s away; plan again from the current state",
                joint.name(),
                start[j],
                joint.unit(),
                actual,
                allowed));
      }
    }
  }

  /**
   * The trajectory for a controller of these joints. It begins at time 0, holds the joints that the
   * original leaves out, and takes continuous joints the short way from their measured turn.
   */
  static Trajectory complete(Trajectory trajectory, List<String> joints, RobotState robot) {
    int[] columns = joints.stream().mapToInt(trajectory.jointNames()::indexOf).toArray();
    Joint[] models = joints.stream().map(name -> joint(robot, name)).toArray(Joint[]::new);
    double[] previous = robot.positions(joints);
    List<Waypoint> points = new ArrayList<>();
    Waypoint first = trajectory.first();
    if (first.nanos() > 0) {
      points.add(
          new Waypoint(
              0,
              previous,
              atRest(first.velocities(), joints),
              atRest(first.accelerations(), joints)));
    }
    for (Waypoint point : trajectory.points()) {
      double[] from = previous;
      double[] to = point.positions();
      previous =
          fill(
              columns, j -> columns[j] < 0 ? from[j] : nearest(models[j], from[j], to[columns[j]]));
      points.add(
          new Waypoint(
              point.nanos(),
              previous,
              select(point.velocities(), columns),
              select(point.accelerations(), columns)));
    }
    return new Trajectory(joints, points);
  }

  /** The motion of some of a trajectory's joints. */
  static Trajectory part(Trajectory whole, List<String> joints) {
    if (joints.equals(whole.jointNames())) {
      return whole;
    }
    int[] columns = joints.stream().mapToInt(whole.jointNames()::indexOf).toArray();
    return new Trajectory(
        joints,
        whole.points().stream()
            .map(
                point ->
                    new Waypoint(
                        point.nanos(),
                        select(point.positions(), columns),
                        select(point.velocities(), columns),
                        select(point.accelerations(), columns)))
            .toList());
  }

  /** One trajectory after another, whose last point stands in for the first of the next. */
  static Trajectory join(Trajectory first, Trajectory next) {
    List<Waypoint> points = new ArrayList<>(first.points());
    long shift = first.last().nanos() - next.first().nanos();
    next.points().stream().skip(1).forEach(point -> points.add(point.at(point.nanos() + shift)));
    return new Trajectory(first.jointNames(), points);
  }

  /** Whether the robot has these joints within a distance of these positions. */
  static boolean isNear(RobotState robot, List<String> joints, double[] to, double within) {
    return IntStream.range(0, to.length)
        .allMatch(j -> distance(robot, joints.get(j), to[j]) <= within);
  }

  static List<String> union(List<String> joints, List<String> more) {
    return Stream.concat(joints.stream(), more.stream()).distinct().toList();
  }

  static Group group(RobotState robot, List<String> joints) {
    return new Group("", joints.stream().map(name -> joint(robot, name)).toList());
  }

  /** How far a joint is from a position, continuous ones the short way. */
  static double distance(RobotState robot, String joint, double position) {
    return Math.abs(step(joint(robot, joint), robot.position(joint), position));
  }

  /** The shortest move of a joint between two positions. */
  private static double step(Joint joint, double from, double to) {
    return joint.type() == Joint.Type.CONTINUOUS ? JointSpace.wrap(to - from) : to - from;
  }

  static Joint joint(RobotState state, String name) {
    return state.robot().joint(name).orElseThrow();
  }

  /** The position that is equivalent to {@code to} and nearest to {@code from}. */
  private static double nearest(Joint joint, double from, double to) {
    boolean wraps = joint.type() == Joint.Type.CONTINUOUS && Math.abs(to - from) > Math.PI;
    return wraps ? from + step(joint, from, to) : to;
  }

  private static double[] atRest(double[] like, List<String> joints) {
    return new double[like.length == 0 ? 0 : joints.size()];
  }

  private static double[] select(double[] given, int[] columns) {
    return given.length == 0 ? given : fill(columns, j -> columns[j] < 0 ? 0 : given[columns[j]]);
  }

  private static double[] fill(int[] columns, IntToDoubleFunction value) {
    return IntStream.range(0, columns.length).mapToDouble(value).toArray();
  }
}
