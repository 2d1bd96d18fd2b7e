package rosjava.ert.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/** A time that no motion along a trajectory's path can beat, within the unscaled limits. */
final class DurationBound {
  private DurationBound() {}

  static String summary(List<PlanResult> results, RobotModel robot) {
    List<Trajectory> all =
        results.stream()
            .filter(PlanResult.Solved.class::isInstance)
            .map(result -> ((PlanResult.Solved) result).trajectory())
            .toList();
    double[] durations = all.stream().mapToDouble(Trajectory::duration).sorted().toArray();
    double[] bounds = all.stream().mapToDouble(each -> of(each, robot)).sorted().toArray();
    double[] ratios =
        all.stream().mapToDouble(each -> each.duration() / of(each, robot)).sorted().toArray();
    int middle = all.size() / 2;
    return String.format(
        Locale.ROOT,
        "duration median %.2f s, bound median %.2f s, ratio median %.2f and p95 %.2f",
        durations[middle],
        bounds[middle],
        ratios[middle],
        ratios[all.size() * 95 / 100]);
  }

  /** The path at the velocity limits alone, or any one joint alone, whichever takes longer. */
  static double of(Trajectory trajectory, RobotModel robot) {
    List<double[]> points = trajectory.points().stream().map(Waypoint::positions).toList();
    double[] steps = new double[points.size()];
    double bound = 0;
    for (int j = 0; j < trajectory.jointNames().size(); j++) {
      Joint.Limits limits = robot.joint(trajectory.jointNames().get(j)).orElseThrow().limits();
      double alone = 0;
      double run = 0;
      for (int i = 1; i < points.size(); i++) {
        double step = points.get(i)[j] - points.get(i - 1)[j];
        steps[i] = Math.max(steps[i], Math.abs(step) / limits.velocity());
        // A joint is at rest wherever it turns back.
        alone += step * run < 0 ? restToRest(Math.abs(run), limits) : 0;
        run = step * run < 0 ? step : run + step;
      }
      bound = Math.max(bound, alone + restToRest(Math.abs(run), limits));
    }
    return Math.max(bound, Arrays.stream(steps).sum());
  }

  private static double restToRest(double distance, Joint.Limits limits) {
    double ramp = limits.velocity() / limits.acceleration();
    return distance < ramp * limits.velocity()
        ? 2 * Math.sqrt(distance / limits.acceleration())
        : distance / limits.velocity() + ramp;
  }
}
