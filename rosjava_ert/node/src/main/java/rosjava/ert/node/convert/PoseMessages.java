package rosjava.ert.node.convert;

import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.geometry_msgs.Vector3;
import rosjava.ert.planning.geometry.Quaternion;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.ros.msg.std_msgs.Header;

/** Poses and transforms, in both directions. */
public final class PoseMessages {
  private PoseMessages() {}

  public static Transform fromMessage(Pose pose) {
    var p = pose.position();
    var q = pose.orientation();
    return Transform.of(new Vec3(p.x(), p.y(), p.z()), new Quaternion(q.x(), q.y(), q.z(), q.w()));
  }

  public static Transform fromMessage(rosjava.ert.messages.geometry_msgs.Transform transform) {
    Vector3 t = transform.translation();
    return fromMessage(new Pose(new Point(t.x(), t.y(), t.z()), transform.rotation()));
  }

  public static Pose toPose(Transform transform) {
    Quaternion q = transform.quaternion();
    return new Pose(
        toPoint(transform.translation()),
        new rosjava.ert.messages.geometry_msgs.Quaternion(q.x(), q.y(), q.z(), q.w()));
  }

  public static rosjava.ert.messages.geometry_msgs.Transform toTransform(Transform transform) {
    Vec3 t = transform.translation();
    return new rosjava.ert.messages.geometry_msgs.Transform(
        new Vector3(t.x(), t.y(), t.z()), toPose(transform).orientation());
  }

  public static Point toPoint(Vec3 v) {
    return new Point(v.x(), v.y(), v.z());
  }

  public static boolean isIdentity(Transform transform) {
    double error =
        transform.translation().length()
            + transform.axisX().distanceTo(Vec3.UNIT_X)
            + transform.axisY().distanceTo(Vec3.UNIT_Y);
    return error < 1e-9;
  }

  public static Header header(String frame) {
    return Header.DEFAULT.withFrameId(frame);
  }
}
