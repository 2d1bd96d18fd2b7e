package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.collision.proof.JointCurve;
import rosjava.ert.planning.collision.proof.Stretch;

/**
 * The curve that a controller follows through waypoints, with each piece as a quintic Bézier curve.
 * Such a curve stays between its least and greatest control points, and so do its derivatives
 * between theirs: every bound here rests on that. One thread only.
 */
public final class Spline implements JointCurve {
  private static final int ORDER = 6;

  /** How often a piece is halved before a bound that still fails is believed. */
  private static final int HALVINGS = 12;

  private final int joints;
  private final double[] seconds;

  /** Six control points for each piece and joint. */
  private final double[] controls;

  /** For each piece and joint, how far it strays from an even move between its ends. */
  private final double[] strays;

  private final double[] scratch = new double[ORDER];

  /** Takes at least two points. */
  Spline(List<Waypoint> points) {
    joints = points.get(0).positions.length;
    seconds = new double[points.size() - 1];
    controls = new double[seconds.length * joints * ORDER];
    strays = new double[seconds.length * joints];
    for (int piece = 0; piece < seconds.length; piece++) {
      Waypoint from = points.get(piece);
      Waypoint to = points.get(piece + 1);
      seconds[piece] = (to.nanos() - from.nanos()) / 1e9;
      for (int j = 0; j < joints; j++) {
        int index = piece * joints + j;
        fit(from, to, j, seconds[piece], index * ORDER);
        strays[index] = stray(controls, index * ORDER);
      }
    }
  }

  /** The same curve, for another thread. */
  Spline(Spline shared) {
    joints = shared.joints;
    seconds = shared.seconds;
    controls = shared.controls;
    strays = shared.strays;
  }

  /** The lines through at least two states. */
  public static Spline straight(List<double[]> states) {
    List<Waypoint> points = new ArrayList<>();
    for (double[] state : states) {
      points.add(new Waypoint(points.size(), state, new double[0], new double[0]));
    }
    return new Spline(points);
  }

  /** A line or a cubic is the quintic that has its own derivatives at the ends. */
  private void fit(Waypoint from, Waypoint to, int j, double dt, int at) {
    double change = to.positions[j] - from.positions[j];
    boolean cubic = from.velocities.length > 0 && to.velocities.length > 0;
    boolean quintic = from.accelerations.length > 0 && to.accelerations.length > 0;
    double v0 = cubic ? from.velocities[j] * dt : change;
    double v1 = cubic ? to.velocities[j] * dt : change;
    double a0 = quintic ? from.accelerations[j] * dt * dt : 6 * change - 4 * v0 - 2 * v1;
    double a1 = quintic ? to.accelerations[j] * dt * dt : 2 * v0 + 4 * v1 - 6 * change;
    controls[at] = from.positions[j];
    controls[at + 1] = from.positions[j] + 0.2 * v0;
    controls[at + 2] = from.positions[j] + 0.4 * v0 + 0.05 * a0;
    controls[at + 3] = to.positions[j] - 0.4 * v1 + 0.05 * a1;
    controls[at + 4] = to.positions[j] - 0.2 * v1;
    controls[at + 5] = to.positions[j];
  }

  @Override
  public int pieces() {
    return seconds.length;
  }

  @Override
  public void enclose(double from, double to, Stretch stretch) {
    int first = (int) from;
    for (int j = 0; j < joints; j++) {
      if (to - from < 1) {
        System.arraycopy(controls, (first * joints + j) * ORDER, scratch, 0, ORDER);
        restrict(scratch, ORDER, from - first, to - first);
        stretch.set(j, scratch[0], scratch[ORDER - 1], stray(scratch, 0));
      } else {
        enclosePieces(j, first, (int) to, stretch);
      }
    }
  }

  private void enclosePieces(int joint, int first, int end, Stretch stretch) {
    double from = controls[(first * joints + joint) * ORDER];
    double to = controls[((end - 1) * joints + joint) * ORDER + ORDER - 1];
    double step = (to - from) / (end - first);
    double atKnots = 0;
    double within = 0;
    for (int piece = first; piece < end; piece++) {
      int index = piece * joints + joint;
      double off = Math.abs(controls[index * ORDER] - from - step * (piece - first));
      atKnots = off > atKnots ? off : atKnots;
      within = strays[index] > within ? strays[index] : within;
    }
    stretch.set(joint, from, to, atKnots + within);
  }

  /**
   * Looks for a value of a joint's position (derivative 0), velocity (1), acceleration (2) or jerk
   * (3) that leaves a range in one piece.
   *
   * @return such a value, or the middle of the range if there is provably none
   */
  double outlier(int piece, int joint, int derivative, double low, double high) {
    return outlier(scratch, load(piece, joint, derivative), low, high, HALVINGS);
  }

  /** A joint's position, velocity or acceleration at a fraction of one piece. */
  double valueAt(int piece, int joint, int derivative, double fraction) {
    for (int level = load(piece, joint, derivative) - 1; level > 0; level--) {
      for (int k = 0; k < level; k++) {
        scratch[k] += fraction * (scratch[k + 1] - scratch[k]);
      }
    }
    return scratch[0];
  }

  /** A speed that the joint never exceeds. */
  double peakSpeed(int joint) {
    double peak = 0;
    for (int piece = 0; piece < pieces(); piece++) {
      int size = load(piece, joint, 1);
      for (int k = 0; k < size; k++) {
        peak = Math.max(peak, Math.abs(scratch[k]));
      }
    }
    return peak;
  }

  /** Puts the control points of a derivative in {@code scratch}, and returns how many there are. */
  private int load(int piece, int joint, int derivative) {
    int size = ORDER;
    double rate = 1 / seconds[piece];
    System.arraycopy(controls, (piece * joints + joint) * ORDER, scratch, 0, ORDER);
    while (size > ORDER - derivative) {
      size--;
      for (int k = 0; k < size; k++) {
        scratch[k] = (scratch[k + 1] - scratch[k]) * size * rate;
      }
    }
    return size;
  }

  private static double outlier(double[] curve, int size, double low, double high, int halvings) {
    for (int k = 0; k < size; k++) {
      if (curve[k] >= low && curve[k] <= high) {
        continue;
      }
      if (k == 0 || halvings == 0) {
        return curve[k];
      }
      double[] early = curve.clone();
      restrict(early, size, 0, 0.5);
      restrict(curve, size, 0.5, 1);
      double found = outlier(early, size, low, high, halvings - 1);
      return found >= low && found <= high ? outlier(curve, size, low, high, halvings - 1) : found;
    }
    return (low + high) / 2;
  }

  /**
   * De Casteljau's algorithm, twice: leaves the control points of the part between two fractions.
   */
  private static void restrict(double[] curve, int size, double from, double to) {
    for (int level = 1; level < size; level++) {
      for (int k = size - 1; k >= level; k--) {
        curve[k] = curve[k - 1] + to * (curve[k] - curve[k - 1]);
      }
    }
    double fraction = from / to;
    for (int level = size - 1; level > 0; level--) {
      for (int k = 0; k < level; k++) {
        curve[k] += fraction * (curve[k + 1] - curve[k]);
      }
    }
  }

  /** The difference between a curve and its chord is a Bézier curve too. */
  private static double stray(double[] curve, int at) {
    double step = (curve[at + ORDER - 1] - curve[at]) / (ORDER - 1);
    double stray = 0;
    for (int k = 1; k < ORDER - 1; k++) {
      double off = Math.abs(curve[at + k] - curve[at] - k * step);
      stray = off > stray ? off : stray;
    }
    return stray;
  }
}
