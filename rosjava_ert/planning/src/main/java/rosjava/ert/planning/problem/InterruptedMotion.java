package rosjava.ert.planning.problem;

import java.util.List;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.Smoothing;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/** Turns a motion that was stopped on its way into an experience for the rest of that way. */
final class InterruptedMotion {
  private InterruptedMotion() {}

  /** What is left of the motion from the request's start; nothing if it moves other joints. */
  static List<Experience> remainder(Trajectory motion, PlanRequest request) {
    if (!motion.jointNames().equals(request.group().jointNames()) || motion.points().size() < 2) {
      return List.of();
    }
    var space = new JointSpace(request.group());
    double[] here = request.scene().state().positions(motion.jointNames());
    List<double[]> points = motion.points().stream().map(Waypoint::positions).toList();
    int nearest = 0;
    for (int i = 1; i < points.size() - 1; i++) {
      if (space.distance(here, points.get(i)) < space.distance(here, points.get(nearest))) {
        nearest = i;
      }
    }
    JointPath rest = Smoothing.corners(JointPath.of(points.subList(nearest, points.size())));
    return List.of(Experience.unstored("(interrupted motion)", rest));
  }
}
