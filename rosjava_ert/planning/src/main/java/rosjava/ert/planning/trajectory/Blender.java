package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.model.JointSpace;

/**
 * Rounds a path's corners with the widest parabolas that are free, so that the arm need not stop.
 */
final class Blender {
  /** In radians. A blend this small stays within the checker's margin, and is not tested. */
  private static final double UNTESTED = 0.002;

  /** Judges the parabola from one state to another that has its control point at a corner. */
  interface Test {
    boolean isFree(double[] from, double[] corner, double[] to);
  }

  private Blender() {}

  /**
   * Returns lines and parabolas in turn.
   *
   * @param points unwrapped, and none equal to the next
   * @param caution the share of each free blend to use, in (0, 1]
   */
  static List<Arc> blend(List<double[]> points, Test checker, double caution) {
    List<Arc> arcs = new ArrayList<>();
    double[] in = direction(points.get(0), points.get(1));
    double inLength = JointSpace.euclidean(points.get(0), points.get(1));
    double used = 0;
    for (int i = 1; i < points.size() - 1; i++) {
      double[] corner = points.get(i);
      double[] out = direction(corner, points.get(i + 1));
      double outLength = JointSpace.euclidean(corner, points.get(i + 1));
      double size = Math.min(inLength - used, outLength / 2);
      while (size > UNTESTED
          && !checker.isFree(along(corner, in, -size), corner, along(corner, out, size))) {
        size *= 0.6;
      }
      size *= caution;
      addLine(arcs, along(points.get(i - 1), in, used), in, inLength - used - size);
      arcs.add(new Arc(along(corner, in, -size), in, out, 2 * size));
      in = out;
      inLength = outLength;
      used = size;
    }
    addLine(arcs, along(points.get(points.size() - 2), in, used), in, inLength - used);
    return arcs;
  }

  private static void addLine(List<Arc> arcs, double[] start, double[] direction, double length) {
    if (length > 1e-12) {
      arcs.add(new Arc(start, direction, direction, length));
    }
  }

  private static double[] along(double[] from, double[] direction, double distance) {
    double[] point = new double[from.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = from[j] + distance * direction[j];
    }
    return point;
  }

  private static double[] direction(double[] from, double[] to) {
    double length = JointSpace.euclidean(from, to);
    double[] direction = new double[from.length];
    for (int j = 0; j < direction.length; j++) {
      direction[j] = (to[j] - from[j]) / length;
    }
    return direction;
  }
}
