package rosjava.ert.planning.manipulation;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.StraightMoves;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Where a gripper's joints are to go.
 *
 * @param points at least one; the gripper goes to each in turn
 * @param effort the most force to use
 */
public record Posture(List<String> joints, List<Point> points, OptionalDouble effort) {
  /**
   * One stop on the way.
   *
   * @param state holds the joints' positions
   * @param seconds the earliest time to be there, from when the gripper begins to move
   */
  public record Point(RobotState state, double seconds) {}

  public Posture {
    joints = List.copyOf(joints);
    points = List.copyOf(points);
  }

  /** Straight there, as quickly as the limits allow. */
  public Posture(List<String> joints, RobotState state, OptionalDouble effort) {
    this(joints, List.of(new Point(state, 0)), effort);
  }

  /** Where the joints end. */
  double[] positions() {
    return points.get(points.size() - 1).state().positions(joints);
  }

  /** The motion from a state, within the joints' limits. It is not yet proven. */
  Trajectory motionFrom(RobotState start) {
    List<Waypoint> waypoints = new ArrayList<>();
    RobotState from = start;
    long nanos = 0;
    for (Point point : points) {
      double[] to = point.state().positions(joints);
      Trajectory stroke = StraightMoves.straight(from, joints, to);
      if (waypoints.isEmpty()) {
        waypoints.add(stroke.first());
      }
      nanos = Math.max(nanos + stroke.last().nanos(), Math.round(point.seconds() * 1e9));
      waypoints.add(stroke.last().at(nanos));
      from = from.with(joints, to);
    }
    return new Trajectory(joints, waypoints);
  }
}
