package rosjava.ert.node.convert.scene;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rosjava.ert.messages.geometry_msgs.Quaternion;
import rosjava.ert.messages.geometry_msgs.TransformStamped;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Transform;

/** The frames that tf has told of, each at its latest pose. Immutable. */
public final class TransformTree {
  public static final TransformTree EMPTY = new TransformTree(Map.of());

  /** How far a quaternion's squared length may be from 1; as in tf2. */
  private static final double QUATERNION_SLACK = 0.01;

  private record Edge(String parent, Transform parentFromChild) {}

  private final Map<String, Edge> edges;

  private TransformTree(Map<String, Edge> edges) {
    this.edges = edges;
  }

  /** A frame's name without the leading slash that tf once used. */
  public static String plain(String frame) {
    return frame.startsWith("/") ? frame.substring(1) : frame;
  }

  /**
   * This tree with each child frame at its new pose, and under its new parent.
   *
   * @param faults is given the cause, by child frame, of each transform that is malformed; that
   *     frame is forgotten, because its last good pose is no longer where it is
   */
  public TransformTree with(Iterable<TransformStamped> transforms, Map<String, String> faults) {
    Map<String, Edge> changed = new HashMap<>(edges);
    for (TransformStamped transform : transforms) {
      String child = plain(transform.childFrameId());
      try {
        changed.put(child, edge(transform, child));
        Capacity.require(changed.size(), Capacity.FRAMES, "tf frames");
      } catch (IllegalArgumentException e) {
        changed.remove(child);
        faults.put(child, String.valueOf(e.getMessage()));
      }
    }
    return new TransformTree(changed);
  }

  private static Edge edge(TransformStamped transform, String child) {
    String parent = plain(transform.header().frameId());
    if (parent.isEmpty() || child.isEmpty() || parent.equals(child)) {
      throw new Refusal("it needs two different names, not '" + parent + "' and '" + child + "'");
    }
    Quaternion q = transform.transform().rotation();
    double squared = q.x() * q.x() + q.y() * q.y() + q.z() * q.z() + q.w() * q.w();
    if (Math.abs(squared - 1) > QUATERNION_SLACK) {
      throw new Refusal("its rotation is no unit quaternion: " + q);
    }
    return new Edge(parent, PoseMessages.fromMessage(transform.transform()));
  }

  /** The pose of {@code source} in {@code target}, if tf joins the two. */
  public Optional<Transform> find(String target, String source) {
    Map<String, Transform> aboveTarget = ancestors(target);
    return ancestors(source).entrySet().stream()
        .filter(ancestor -> aboveTarget.containsKey(ancestor.getKey()))
        .findFirst()
        .map(
            common ->
                aboveTarget
                    .getOrDefault(common.getKey(), Transform.IDENTITY)
                    .inverse()
                    .compose(common.getValue()));
  }

  /** The frame's pose in itself and in each frame above it, nearest first. Stops at a loop. */
  public Map<String, Transform> ancestors(String frame) {
    Map<String, Transform> poses = new LinkedHashMap<>();
    Transform pose = Transform.IDENTITY;
    poses.put(frame, pose);
    for (Edge edge = edges.get(frame);
        edge != null && !poses.containsKey(edge.parent);
        edge = edges.get(edge.parent)) {
      pose = edge.parentFromChild.compose(pose);
      poses.put(edge.parent, pose);
    }
    return poses;
  }

  /** Every parent and child. */
  Set<String> names() {
    Set<String> names = new HashSet<>(edges.keySet());
    edges.values().forEach(edge -> names.add(edge.parent));
    return names;
  }
}
