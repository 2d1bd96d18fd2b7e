package rosjava.ert.messages;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.geometry_msgs.Quaternion;
import rosjava.ert.messages.moveit_msgs.CollisionObject;

/** Rewrites values whose meaning would change if Noetic's added fields were merely left out. */
public final class Melodic {
  private Melodic() {}

  /** The same object with its pose folded into those of its shapes, as Melodic has no other. */
  public static CollisionObject withPoseInShapes(CollisionObject object) {
    Pose pose = object.pose();
    if (pose.equals(Pose.DEFAULT)) {
      return object;
    }
    return object
        .withPose(Pose.DEFAULT)
        .withPrimitivePoses(composeAll(pose, object.primitivePoses(), object.primitives().size()))
        .withMeshPoses(composeAll(pose, object.meshPoses(), object.meshes().size()))
        .withPlanePoses(composeAll(pose, object.planePoses(), object.planes().size()));
  }

  private static List<Pose> composeAll(Pose outer, List<Pose> poses, int shapes) {
    return IntStream.range(0, Math.max(shapes, poses.size()))
        .mapToObj(i -> compose(outer, i < poses.size() ? poses.get(i) : Pose.DEFAULT))
        .toList();
  }

  private static Pose compose(Pose outer, Pose inner) {
    Vector3d p = rotation(outer).transform(position(inner)).add(position(outer));
    Quaterniond q = rotation(outer).mul(rotation(inner));
    return new Pose(new Point(p.x, p.y, p.z), new Quaternion(q.x, q.y, q.z, q.w));
  }

  private static Vector3d position(Pose pose) {
    return new Vector3d(pose.position().x(), pose.position().y(), pose.position().z());
  }

  private static Quaterniond rotation(Pose pose) {
    Quaternion q = pose.orientation();
    var rotation = new Quaterniond(q.x(), q.y(), q.z(), q.w());
    return rotation.lengthSquared() == 0 ? rotation.identity() : rotation.normalize();
  }
}
