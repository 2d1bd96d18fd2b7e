package rosjava.ert.planning.geometry;

import org.joml.Matrix3d;
import org.joml.Quaterniond;

/**
 * A rigid transform, given as the axes and the origin of one frame seen from another. Transforms
 * chain by name: {@code baseFromWrist.compose(wristFromTool)} is {@code baseFromTool}. Build them
 * with the factories, which check their input and keep the axes orthonormal.
 */
public record Transform(Vec3 axisX, Vec3 axisY, Vec3 axisZ, Vec3 translation) {
  public static final Transform IDENTITY =
      new Transform(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z, Vec3.ZERO);

  /** The rotation is normalised; all zeros mean no rotation, as they do to MoveIt. */
  public static Transform of(Vec3 translation, Quaternion rotation) {
    Quaterniond q = new Quaterniond(rotation.x(), rotation.y(), rotation.z(), rotation.w());
    if (!Double.isFinite(q.lengthSquared())) {
      throw new IllegalArgumentException("orientation is not finite: " + rotation);
    }
    return q.lengthSquared() < 1e-18
        ? translation(translation)
        : of(translation, new Matrix3d().set(q.normalize()));
  }

  /** Roll, pitch and yaw about the fixed x, y and z axes, as in URDF. */
  public static Transform ofRpy(Vec3 translation, Vec3 rpy) {
    if (!rpy.isFinite()) {
      throw new IllegalArgumentException("orientation is not finite: " + rpy);
    }
    return translation(translation)
        .compose(rotation(Vec3.UNIT_Z, rpy.z()))
        .compose(rotation(Vec3.UNIT_Y, rpy.y()))
        .compose(rotation(Vec3.UNIT_X, rpy.x()));
  }

  public static Transform translation(Vec3 translation) {
    return of(translation, new Matrix3d());
  }

  public static Transform rotation(Vec3 unitAxis, double angle) {
    Vec3 v = unitAxis.times(Math.sin(angle / 2));
    return of(Vec3.ZERO, new Quaternion(v.x(), v.y(), v.z(), Math.cos(angle / 2)));
  }

  /** Some rotation that takes z to this unit vector. */
  public static Transform withZAlong(Vec3 z) {
    Vec3 x = (Math.abs(z.y()) < 0.9 ? Vec3.UNIT_Y : Vec3.UNIT_Z).cross(z).normalized();
    return new Transform(x, z.cross(x), z, Vec3.ZERO);
  }

  private static Transform of(Vec3 translation, Matrix3d m) {
    if (!translation.isFinite()) {
      throw new IllegalArgumentException("position is not finite: " + translation);
    }
    return new Transform(
        new Vec3(m.m00, m.m01, m.m02),
        new Vec3(m.m10, m.m11, m.m12),
        new Vec3(m.m20, m.m21, m.m22),
        translation);
  }

  public Quaternion quaternion() {
    Matrix3d m =
        new Matrix3d(
            axisX.x(), axisX.y(), axisX.z(), axisY.x(), axisY.y(), axisY.z(), axisZ.x(), axisZ.y(),
            axisZ.z());
    Quaterniond q = new Quaterniond().setFromNormalized(m);
    return new Quaternion(q.x, q.y, q.z, q.w);
  }

  public Vec3 rotate(Vec3 v) {
    return new Vec3(
        axisX.x() * v.x() + axisY.x() * v.y() + axisZ.x() * v.z(),
        axisX.y() * v.x() + axisY.y() * v.y() + axisZ.y() * v.z(),
        axisX.z() * v.x() + axisY.z() * v.y() + axisZ.z() * v.z());
  }

  /** The inverse of {@link #rotate}. */
  public Vec3 rotateBack(Vec3 v) {
    return new Vec3(axisX.dot(v), axisY.dot(v), axisZ.dot(v));
  }

  public Vec3 apply(Vec3 point) {
    return rotate(point).plus(translation);
  }

  public Transform compose(Transform next) {
    return new Transform(
        rotate(next.axisX), rotate(next.axisY), rotate(next.axisZ), apply(next.translation));
  }

  public Transform inverse() {
    return new Transform(
        rotateBack(Vec3.UNIT_X),
        rotateBack(Vec3.UNIT_Y),
        rotateBack(Vec3.UNIT_Z),
        rotateBack(translation).times(-1));
  }
}
