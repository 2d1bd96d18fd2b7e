package rosjava.ert.planning.model;

/**
 * A group's configurations: arrays with one position a joint. Continuous joints are compared modulo
 * a turn and travel the short way. Distance is Euclidean, and a metre weighs as much as a radian.
 * Immutable.
 */
public final class JointSpace {
  private static final double TURN = 2 * Math.PI;

  private final Group group;
  private final boolean[] wraps;
  private final double[] lower;
  private final double[] upper;

  public JointSpace(Group group) {
    this.group = group;
    wraps = new boolean[group.size()];
    lower = new double[group.size()];
    upper = new double[group.size()];
    for (int j = 0; j < wraps.length; j++) {
      Joint joint = group.joints().get(j);
      wraps[j] = joint.type() == Joint.Type.CONTINUOUS;
      lower[j] = wraps[j] ? -Math.PI : joint.limits().lower();
      upper[j] = wraps[j] ? Math.PI : joint.limits().upper();
    }
  }

  /** The same angle within [-pi, pi]. */
  public static double wrap(double angle) {
    return angle - TURN * Math.rint(angle * (1 / TURN));
  }

  public Group group() {
    return group;
  }

  public int size() {
    return wraps.length;
  }

  public boolean wraps(int joint) {
    return wraps[joint];
  }

  /** The lower limit; -pi for a continuous joint. */
  public double lower(int joint) {
    return lower[joint];
  }

  /** The upper limit; pi for a continuous joint. */
  public double upper(int joint) {
    return upper[joint];
  }

  /** The length of the line from all lower limits to all upper ones. */
  public double diagonal() {
    return euclidean(lower, upper);
  }

  /** The shortest move of one joint. */
  public double difference(int joint, double from, double to) {
    return wraps[joint] ? wrap(to - from) : to - from;
  }

  /** Wraps a continuous joint and clamps any other to its limits. */
  public double confine(int joint, double position) {
    if (wraps[joint]) {
      return wrap(position);
    }
    return position < lower[joint]
        ? lower[joint]
        : position > upper[joint] ? upper[joint] : position;
  }

  /** The distance between two points of an unwrapped path, where a whole turn counts. */
  public static double euclidean(double[] from, double[] to) {
    double sum = 0;
    for (int j = 0; j < from.length; j++) {
      sum += (to[j] - from[j]) * (to[j] - from[j]);
    }
    return Math.sqrt(sum);
  }

  /** The distance with continuous joints going the short way. */
  public double distance(double[] from, double[] to) {
    double sum = 0;
    for (int j = 0; j < wraps.length; j++) {
      double d = difference(j, from[j], to[j]);
      sum += d * d;
    }
    return Math.sqrt(sum);
  }

  /** Writes the configuration a fraction of the way along; {@code out} may be either input. */
  public void interpolate(double[] from, double[] to, double fraction, double[] out) {
    for (int j = 0; j < wraps.length; j++) {
      out[j] = from[j] + fraction * difference(j, from[j], to[j]);
    }
  }
}
