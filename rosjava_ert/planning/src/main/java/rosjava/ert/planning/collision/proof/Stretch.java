package rosjava.ert.planning.collision.proof;

/**
 * A tube in joint space: every {@code centre + t * half + e} with t in [-1, 1] and each joint's e
 * within its slack. Mutable, for one thread.
 */
public final class Stretch {
  final double[] centre;
  final double[] half;
  final double[] slack;

  public Stretch(int joints) {
    centre = new double[joints];
    half = new double[joints];
    slack = new double[joints];
  }

  /** Says that a joint stays within {@code stray} of an even move between two positions. */
  public void set(int joint, double from, double to, double stray) {
    centre[joint] = (from + to) / 2;
    half[joint] = (to - from) / 2;
    slack[joint] = stray;
  }

  public double lower(int joint) {
    return centre[joint] - Math.abs(half[joint]) - slack[joint];
  }

  public double upper(int joint) {
    return centre[joint] + Math.abs(half[joint]) + slack[joint];
  }
}
