package rosjava.ert.planning.experience;

import java.util.List;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

/** Decides whether a path would teach anything that a stored one does not. */
final class NearDuplicates {
  /** Start distance plus goal distance; a few times the goal tolerances that clients send. */
  static final double END_TOLERANCE = 0.1;

  /** The distance between points equally far along; ERT's own variation covers this much. */
  private static final double ROUTE_TOLERANCE = 0.5;

  private static final int SAMPLES = 16;

  private NearDuplicates() {}

  /** Whether two paths with nearly the same ends also stay near each other in between. */
  static boolean sameRoute(JointSpace space, JointPath a, JointPath b) {
    double[][] alongA = sample(space, a.points());
    double[][] alongB = sample(space, b.points());
    for (int i = 0; i < SAMPLES; i++) {
      if (space.distance(alongA[i], alongB[i]) > ROUTE_TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /** Points at equal steps of length between the ends. */
  private static double[][] sample(JointSpace space, List<double[]> points) {
    double[] reached = new double[points.size()];
    for (int i = 1; i < reached.length; i++) {
      reached[i] = reached[i - 1] + space.distance(points.get(i - 1), points.get(i));
    }
    double[][] samples = new double[SAMPLES][space.size()];
    int next = 1;
    for (int i = 0; i < SAMPLES; i++) {
      double wanted = reached[reached.length - 1] * (i + 1) / (SAMPLES + 1);
      while (reached[next] < wanted) {
        next++;
      }
      double step = reached[next] - reached[next - 1];
      double fraction = step == 0 ? 0 : (wanted - reached[next - 1]) / step;
      space.interpolate(points.get(next - 1), points.get(next), fraction, samples[i]);
    }
    return samples;
  }
}
