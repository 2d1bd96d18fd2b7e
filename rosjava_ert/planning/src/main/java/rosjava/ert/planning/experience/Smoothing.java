package rosjava.ert.planning.experience;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

/**
 * Reduces a densely sampled motion to its corners. It goes by distance and never by time, so stamps
 * and rates do not matter, and waypoints that lie far apart stay as they are. Distances are
 * Euclidean, in radians or metres.
 */
public final class Smoothing {
  /** A sample is averaged with up to so many on each side, if they are within {@link #NEAR}. */
  private static final int NEIGHBOURS = 8;

  private static final double NEAR = 0.15;

  /** Samples that stay this close to their mean are one place. */
  private static final double REST = 0.04;

  /** How far the corners may leave the motion; about the sway of a guiding hand. */
  private static final double TOLERANCE = 0.03;

  /** The search for corners looks at so many points at a time, which bounds its cost. */
  private static final int STRETCH = 2000;

  private Smoothing() {}

  /** Takes glitches, noise and pauses out of a measured motion, and keeps its corners. */
  static JointPath clean(JointPath measured) {
    List<double[]> places = withoutPauses(averaged(withoutGlitches(measured.points())));
    return corners(
        JointPath.of(places.size() > 1 ? places : List.of(places.get(0), places.get(0))));
  }

  /** A glitch is one sample that is far from two neighbours which agree. */
  private static List<double[]> withoutGlitches(List<double[]> samples) {
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      if (i == 0
          || i == samples.size() - 1
          || JointSpace.euclidean(samples.get(i - 1), samples.get(i + 1)) > NEAR
          || JointSpace.euclidean(samples.get(i - 1), samples.get(i)) < 2 * NEAR) {
        kept.add(samples.get(i));
      }
    }
    return kept;
  }

  /** The window is as long on one side as on the other, so steady motion is not shifted. */
  private static List<double[]> averaged(List<double[]> samples) {
    List<double[]> averages = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      double[] mean = samples.get(i).clone();
      for (int k = 1; k <= NEIGHBOURS && k <= i && i + k < samples.size(); k++) {
        double[] before = samples.get(i - k);
        double[] after = samples.get(i + k);
        if (JointSpace.euclidean(before, samples.get(i)) > NEAR
            || JointSpace.euclidean(after, samples.get(i)) > NEAR) {
          break;
        }
        include(mean, before, 2 * k);
        include(mean, after, 2 * k + 1);
      }
      averages.add(mean);
    }
    return averages;
  }

  /** This also trims the wait before the motion and after it. */
  private static List<double[]> withoutPauses(List<double[]> samples) {
    List<double[]> places = new ArrayList<>();
    int count = 0;
    for (double[] sample : samples) {
      if (count > 0 && JointSpace.euclidean(places.get(places.size() - 1), sample) < REST) {
        include(places.get(places.size() - 1), sample, ++count);
      } else {
        places.add(sample.clone());
        count = 1;
      }
    }
    return places;
  }

  /** Makes the mean of {@code count - 1} samples that of {@code count}. */
  private static void include(double[] mean, double[] sample, int count) {
    for (int j = 0; j < mean.length; j++) {
      mean[j] += (sample[j] - mean[j]) / count;
    }
  }

  /** The ends of a path and the few points that keep its shape, after Douglas and Peucker. */
  public static JointPath corners(JointPath path) {
    return corners(path, TOLERANCE);
  }

  /** The same, where the corners may leave the path by so much. */
  public static JointPath corners(JointPath path, double tolerance) {
    List<double[]> points = path.points();
    List<double[]> corners = new ArrayList<>(List.of(points.get(0)));
    Deque<Integer> ahead = new ArrayDeque<>();
    for (int end = points.size() - 1; end > 0; end -= STRETCH) {
      ahead.push(end);
    }
    int from = 0;
    while (!ahead.isEmpty()) {
      int to = ahead.pop();
      int farthest = farthest(points, from, to, tolerance);
      if (farthest == from) {
        corners.add(points.get(to));
        from = to;
      } else {
        ahead.push(to);
        ahead.push(farthest);
      }
    }
    return JointPath.of(corners);
  }

  /** The point between two that is farthest from their chord; {@code from} if all are close. */
  private static int farthest(List<double[]> points, int from, int to, double tolerance) {
    int farthest = from;
    double worst = tolerance;
    for (int i = from + 1; i < to; i++) {
      double off = distanceToChord(points.get(i), points.get(from), points.get(to));
      if (off > worst) {
        farthest = i;
        worst = off;
      }
    }
    return farthest;
  }

  private static double distanceToChord(double[] point, double[] from, double[] to) {
    double along = 0;
    double squared = 0;
    for (int j = 0; j < point.length; j++) {
      along += (point[j] - from[j]) * (to[j] - from[j]);
      squared += (to[j] - from[j]) * (to[j] - from[j]);
    }
    double share = squared == 0 ? 0 : Math.max(0, Math.min(1, along / squared));
    double[] foot = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      foot[j] = from[j] + share * (to[j] - from[j]);
    }
    return JointSpace.euclidean(point, foot);
  }
}
