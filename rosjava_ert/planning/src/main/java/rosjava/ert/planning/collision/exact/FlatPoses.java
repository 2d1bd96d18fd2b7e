package rosjava.ert.planning.collision.exact;

import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** Rigid transforms as twelve doubles (3 x 4, row-major), for code that must not allocate. */
public final class FlatPoses {
  private FlatPoses() {}

  public static double[] of(Transform t) {
    Vec3 x = t.axisX();
    Vec3 y = t.axisY();
    Vec3 z = t.axisZ();
    Vec3 p = t.translation();
    return new double[] {
      x.x(), y.x(), z.x(), p.x(), x.y(), y.y(), z.y(), p.y(), x.z(), y.z(), z.z(), p.z()
    };
  }

  public static void store(Transform transform, float[] out, int at) {
    double[] pose = of(transform);
    for (int i = 0; i < 12; i++) {
      out[at + i] = (float) pose[i];
    }
  }

  /** Writes {@code a * b}. */
  static void multiply(double[] a, double[] b, double[] out) {
    for (int r = 0; r < 12; r += 4) {
      for (int c = 0; c < 4; c++) {
        out[r + c] = a[r] * b[c] + a[r + 1] * b[4 + c] + a[r + 2] * b[8 + c];
      }
      out[r + 3] += a[r + 3];
    }
  }

  /** Writes {@code inverse(a) * b}. */
  public static void relate(double[] a, double[] b, double[] out) {
    for (int r = 0; r < 3; r++) {
      for (int c = 0; c < 3; c++) {
        out[4 * r + c] = a[r] * b[c] + a[4 + r] * b[4 + c] + a[8 + r] * b[8 + c];
      }
      out[4 * r + 3] = a[r] * (b[3] - a[3]) + a[4 + r] * (b[7] - a[7]) + a[8 + r] * (b[11] - a[11]);
    }
  }

  /** One coordinate of {@code pose * point}. */
  public static double apply(double[] pose, int axis, double x, double y, double z) {
    int r = 4 * axis;
    return pose[r] * x + pose[r + 1] * y + pose[r + 2] * z + pose[r + 3];
  }

  /** One coordinate of {@code inverse(pose) * point}. */
  public static double applyInverse(double[] pose, int axis, double x, double y, double z) {
    return pose[axis] * (x - pose[3])
        + pose[4 + axis] * (y - pose[7])
        + pose[8 + axis] * (z - pose[11]);
  }

  public static Transform toTransform(double[] m) {
    return new Transform(
        new Vec3(m[0], m[4], m[8]),
        new Vec3(m[1], m[5], m[9]),
        new Vec3(m[2], m[6], m[10]),
        new Vec3(m[3], m[7], m[11]));
  }
}
