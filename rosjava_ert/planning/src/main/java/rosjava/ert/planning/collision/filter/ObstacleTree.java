package rosjava.ert.planning.collision.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.collision.exact.Body;
import rosjava.ert.planning.collision.exact.Bounds;
import rosjava.ert.planning.collision.exact.BoxLayout;
import rosjava.ert.planning.collision.exact.Hull;
import rosjava.ert.planning.collision.exact.MeshHull;
import rosjava.ert.planning.collision.exact.Part;
import rosjava.ert.planning.collision.exact.PrimitiveHull;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/**
 * The world as a tree of oriented boxes, laid out for {@link Kernels#nextNearLanes}. Each inner box
 * is turned like the largest leaf in it, since the boards of one shelf share their axes. Immutable.
 */
final class ObstacleTree {
  /** A mesh is cut into pieces of about this radius, in metres, but only so many times. */
  private static final double PIECE_RADIUS = 0.1;

  private static final int PIECE_DEPTH = 8;

  /**
   * A primitive, a piece of a mesh, or a whole map of voxels.
   *
   * @param worldFromBox the pose of the centre of the hull's bounds
   * @param tight whether the box, or the cylinder in it, is the real shape
   */
  record Leaf(Body obstacle, Hull hull, Transform worldFromBox, boolean round, boolean tight) {}

  final float[] boxes;
  final int[] skips;
  private final @Nullable Leaf[] leaves;
  private int size;

  ObstacleTree(Body[] obstacles) {
    List<Leaf> found = new ArrayList<>();
    for (Body obstacle : obstacles) {
      for (Part part : obstacle.parts) {
        collect(obstacle, part, part.hull, 0, found);
      }
    }
    int nodes = Math.max(0, 2 * found.size() - 1);
    boxes = new float[nodes * Kernels.BOX];
    skips = new int[nodes];
    leaves = new Leaf[nodes];
    if (nodes > 0) {
      build(found);
    }
  }

  int size() {
    return size;
  }

  Leaf leaf(int node) {
    return Objects.requireNonNull(leaves[node]);
  }

  private static void collect(Body obstacle, Part part, Hull hull, int depth, List<Leaf> found) {
    // Voxels bring a tree of their own.
    Hull.Halves<?> halves = hull instanceof MeshHull ? hull.halves() : null;
    if (halves != null && hull.radius > PIECE_RADIUS && depth < PIECE_DEPTH) {
      collect(obstacle, part, halves.first(), depth + 1, found);
      collect(obstacle, part, halves.second(), depth + 1, found);
    } else if (hull instanceof PrimitiveHull primitive) {
      found.add(
          new Leaf(
              obstacle,
              hull,
              part.transform,
              primitive.kind != PrimitiveHull.Kind.BOX,
              primitive.kind != PrimitiveHull.Kind.CONE));
    } else {
      found.add(
          new Leaf(
              obstacle,
              hull,
              part.transform.compose(Transform.translation(hull.bounds.centre())),
              false,
              false));
    }
  }

  private void build(List<Leaf> members) {
    int node = size++;
    if (members.size() == 1) {
      Leaf leaf = members.get(0);
      leaves[node] = leaf;
      Vec3 half =
          leaf.hull() instanceof PrimitiveHull primitive
              ? primitive.half
              : leaf.hull().bounds.half();
      BoxLayout.store(boxes, node, leaf.worldFromBox().inverse(), half, leaf.hull().rounding);
    } else {
      Transform axesFromWorld = largest(members).worldFromBox().inverse();
      Bounds all = boundsOf(members.get(0), axesFromWorld);
      Bounds centres = new Bounds(all.centre(), Vec3.ZERO);
      for (int i = 1; i < members.size(); i++) {
        Bounds own = boundsOf(members.get(i), axesFromWorld);
        all = all.union(own);
        centres = centres.union(new Bounds(own.centre(), Vec3.ZERO));
      }
      BoxLayout.store(
          boxes,
          node,
          Transform.translation(all.centre().times(-1)).compose(axesFromWorld),
          all.half(),
          0);
      int axis = centres.longestAxis();
      members.sort(
          Comparator.comparingDouble(
              leaf -> axesFromWorld.apply(leaf.worldFromBox().translation()).get(axis)));
      build(members.subList(0, members.size() / 2));
      build(members.subList(members.size() / 2, members.size()));
    }
    skips[node] = size;
  }

  private static Leaf largest(List<Leaf> members) {
    Leaf largest = members.get(0);
    for (Leaf leaf : members) {
      largest = leaf.hull().bounds.area() > largest.hull().bounds.area() ? leaf : largest;
    }
    return largest;
  }

  private static Bounds boundsOf(Leaf leaf, Transform axesFromWorld) {
    return new Bounds(Vec3.ZERO, leaf.hull().bounds.half())
        .moved(axesFromWorld.compose(leaf.worldFromBox()));
  }
}
