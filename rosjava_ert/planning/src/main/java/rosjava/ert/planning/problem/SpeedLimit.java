package rosjava.ert.planning.problem;

import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * How fast the origin of a frame of the robot may move.
 *
 * @param speed in metres a second
 */
public record SpeedLimit(Anchor frame, double speed) {
  private static final int SAMPLES_PER_PIECE = 8;

  /** Covers what the frame gains between two samples. */
  private static final double MARGIN = 1.01;

  /** The same curve, evenly slowed until the frame keeps to the speed. */
  public Trajectory imposeOn(Trajectory trajectory, RobotState start, Group group)
      throws PlanningFailure {
    if (trajectory.points().size() < 2) {
      return trajectory;
    }
    double factor = MARGIN * peakSpeed(trajectory, start, group) / speed;
    if (factor * PlanRequest.SMALLEST_SCALE > 1) {
      throw new PlanningFailure(
          PlanResult.Reason.TOO_SLOW,
          "to keep %s to %s m/s, the velocity would be scaled by %.3g; the least scaling factor is %s"
              .formatted(frame.link(), speed, 1 / factor, PlanRequest.SMALLEST_SCALE));
    }
    return factor > 1 ? trajectory.slowedBy(factor) : trajectory;
  }

  private double peakSpeed(Trajectory trajectory, RobotState start, Group group) {
    var linkage = new Linkage(start, group, start.robot().rootLink(), frame.link());
    var timeline = new Timeline(trajectory);
    Vec3 point = frame.offset().translation();
    int samples = SAMPLES_PER_PIECE * trajectory.points().size();
    double step = trajectory.duration() / samples;
    double longest = 0;
    Vec3 from = linkage.place(timeline.positionsAt(0)).apply(point);
    for (int i = 1; i <= samples; i++) {
      Vec3 to = linkage.place(timeline.positionsAt(i * step)).apply(point);
      longest = Math.max(longest, from.distanceTo(to));
      from = to;
    }
    return longest / step;
  }
}
