package rosjava.ert.planning.trajectory;

/**
 * A piece of a smooth path: {@code start + s * slope + s² * bend / 2} for s from 0 to its length. A
 * line has no bend. The slope has unit length at both ends, so pieces join smoothly. Immutable.
 */
final class Arc {
  final double length;
  final double[] bend;
  private final double[] start;
  private final double[] slope;

  /** Takes the arrays over. The direction turns evenly from {@code in} to {@code out}. */
  Arc(double[] start, double[] in, double[] out, double length) {
    this.start = start;
    this.slope = in;
    this.length = length;
    bend = new double[in.length];
    for (int j = 0; j < bend.length; j++) {
      bend[j] = (out[j] - in[j]) / length;
    }
  }

  double position(int joint, double s) {
    return start[joint] + s * (slope[joint] + s * bend[joint] / 2);
  }

  double slope(int joint, double s) {
    return slope[joint] + s * bend[joint];
  }
}
