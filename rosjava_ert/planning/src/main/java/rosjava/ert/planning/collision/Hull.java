package rosjava.ert.planning.collision;

import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Shape;

/**
 * A convex set, known by its support function, that either is a piece of real geometry or encloses
 * two smaller hulls. A primitive is one hull; a mesh is a tree of them with a triangle at each
 * leaf. Immutable.
 */
abstract sealed class Hull permits PrimitiveHull, MeshHull {

  final Bounds bounds;

  /** Of a ball around the centre of the bounds that holds the hull. */
  final double radius;

  /** How far the set reaches beyond what {@link #support} describes. */
  final double rounding;

  Hull(Bounds bounds, double radius, double rounding) {
    this.bounds = bounds;
    this.radius = radius;
    this.rounding = rounding;
  }

  static Hull of(Shape shape) {
    return shape instanceof Mesh mesh ? MeshHull.cached(mesh) : PrimitiveHull.of(shape);
  }

  /** Writes a point of the set that lies farthest along the direction. */
  abstract void support(double x, double y, double z, double[] out);

  /** The two hulls inside this one, or null if this one is real geometry. */
  abstract MeshHull.@Nullable Halves halves();
}
