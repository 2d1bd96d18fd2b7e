package rosjava.ert.api;

import rosjava.ert.planning.geometry.Quaternion;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** A position and an orientation, as in ROS. The quaternion need not have unit length. */
public record Pose(double x, double y, double z, double qx, double qy, double qz, double qw) {
  /** Refuses a value that is not finite, and a quaternion of all zeros. */
  public Pose {
    double norm = qx * qx + qy * qy + qz * qz + qw * qw;
    if (!Double.isFinite(x + y + z + norm) || norm == 0) {
      throw new IllegalArgumentException(
          "the position (%s, %s, %s) and the quaternion (%s, %s, %s, %s) are no pose"
              .formatted(x, y, z, qx, qy, qz, qw));
    }
  }

  /** A position, not turned. */
  public static Pose at(double x, double y, double z) {
    return new Pose(x, y, z, 0, 0, 0, 1);
  }

  Transform toTransform() {
    return Transform.of(new Vec3(x, y, z), new Quaternion(qx, qy, qz, qw));
  }
}
