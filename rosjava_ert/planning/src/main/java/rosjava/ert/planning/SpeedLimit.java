package rosjava.ert.planning;

import java.util.List;
import rosjava.ert.planning.cartesian.ToolTiming;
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

  /** In metres a second. Less is left to {@link #imposeOn}, which refuses the absurd. */
  private static final double LEAST_TIMED = 1e-3;

  /** Has a timing keep the frame to the speed, from each of its states to the next. */
  void addTo(ToolTiming timing, List<double[]> states, RobotState start, Group group) {
    var linkage = new Linkage(start, group, start.robot().rootLink(), frame.link());
    List<Vec3> places =
        states.stream()
            .map(state -> linkage.place(state).apply(frame.offset().translation()))
            .toList();
    double[] distances = new double[places.size()];
    for (int i = 1; i < distances.length; i++) {
      distances[i] = distances[i - 1] + places.get(i).distanceTo(places.get(i - 1));
    }
    timing.limit(
        distances,
        Math.max(LEAST_TIMED, Math.min(ToolTiming.UNLIMITED, speed)),
        ToolTiming.UNLIMITED);
  }

  /** The same curve, evenly slowed until the frame keeps to the speed. */
  Trajectory imposeOn(Trajectory trajectory, RobotState start, Group group) throws Refusal {
    if (trajectory.points().size() < 2) {
      return trajectory;
    }
    double factor = MARGIN * peakSpeed(trajectory, start, group) / speed;
    if (factor * Endpoints.SMALLEST_SCALE > 1) {
      throw new Refusal(
          PlanResult.Reason.TOO_SLOW,
          "to keep %s to %s m/s, the velocity would be scaled by %.3g; the least scaling factor is %s"
              .formatted(frame.link(), speed, 1 / factor, Endpoints.SMALLEST_SCALE));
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
