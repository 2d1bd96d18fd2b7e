package rosjava.ert.planning.collision.exact;

import java.util.Arrays;
import rosjava.ert.planning.geometry.Vec3;

/** The least box around some blocks whose axes are turned about z. In cells; one thread only. */
final class TurnedBounds {
  /** An angle about z, with its cosine and sine. */
  record Yaw(double angle, double cos, double sin) {
    static final Yaw NONE = of(0);

    static Yaw of(double angle) {
      return new Yaw(angle, Math.cos(angle), Math.sin(angle));
    }

    /** Where a block's centre is on one of the turned axes. */
    double centre(Block block, int axis) {
      return axis == 2
          ? block.centre(2)
          : cos * block.centre(axis) + (axis == 0 ? sin : -sin) * block.centre(1 - axis);
    }

    double half(Block block, int axis) {
      return axis == 2
          ? block.half(2)
          : Math.abs(cos) * block.half(axis) + Math.abs(sin) * block.half(1 - axis);
    }
  }

  final Yaw yaw;
  private final double[] low = new double[3];
  private final double[] high = new double[3];
  private int count;

  TurnedBounds(Yaw yaw) {
    this.yaw = yaw;
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
  }

  void add(Block block) {
    for (int axis = 0; axis < 3; axis++) {
      double centre = yaw.centre(block, axis);
      double half = yaw.half(block, axis);
      low[axis] = Math.min(low[axis], centre - half);
      high[axis] = Math.max(high[axis], centre + half);
    }
    count++;
  }

  /** Adds bounds with the same yaw. */
  void add(TurnedBounds other) {
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], other.low[axis]);
      high[axis] = Math.max(high[axis], other.high[axis]);
    }
    count += other.count;
  }

  int count() {
    return count;
  }

  /** On the turned axes. */
  Vec3 low() {
    return new Vec3(low[0], low[1], low[2]);
  }

  Vec3 size() {
    return new Vec3(high[0] - low[0], high[1] - low[1], high[2] - low[2]);
  }

  /** The area that it covers as seen from above. */
  double footprint() {
    return (high[0] - low[0]) * (high[1] - low[1]);
  }

  /** Half the surface area, to which the chance of meeting the box is proportional. */
  double area() {
    return footprint() + (high[2] - low[2]) * (high[0] - low[0] + high[1] - low[1]);
  }
}
