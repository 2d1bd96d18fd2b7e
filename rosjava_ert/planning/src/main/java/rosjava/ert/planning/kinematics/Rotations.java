package rosjava.ert.planning.kinematics;

import rosjava.ert.planning.geometry.Quaternion;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** Rotation vectors: an axis times an angle in radians. */
public final class Rotations {
  private Rotations() {}

  /** The rotation of a transform, with an angle of at most pi. */
  public static Vec3 vectorOf(Transform transform) {
    Quaternion q = transform.quaternion();
    Vec3 axis = new Vec3(q.x(), q.y(), q.z());
    double sine = axis.length();
    double factor = sine < 1e-9 ? 2 : 2 * Math.atan2(sine, Math.abs(q.w())) / sine;
    return axis.times(q.w() < 0 ? -factor : factor);
  }

  /** The angle through which one frame must turn to lie like another. */
  public static double angleBetween(Transform from, Transform to) {
    return vectorOf(from.inverse().compose(to)).length();
  }

  /** A fraction of the way along a straight line, turning evenly about one axis. */
  public static Transform interpolate(Transform from, Transform to, double fraction) {
    Transform change = from.inverse().compose(to);
    Vec3 turn = vectorOf(change);
    Transform moved = from.compose(Transform.translation(change.translation().times(fraction)));
    return turn.length() < 1e-12
        ? moved
        : moved.compose(Transform.rotation(turn.normalized(), fraction * turn.length()));
  }
}
