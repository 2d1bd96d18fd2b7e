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

  /** Writes a point of the set that lies farthest along a unit direction. */
  abstract void support(double x, double y, double z, double[] out);

  /**
   * Writes the shortest vector from a point to a simple set that encloses this one.
   *
   * @return its length, squared
   */
  double towards(double x, double y, double z, double[] out) {
    out[0] = back(x - bounds.centre().x(), bounds.half().x());
    out[1] = back(y - bounds.centre().y(), bounds.half().y());
    out[2] = back(z - bounds.centre().z(), bounds.half().z());
    return out[0] * out[0] + out[1] * out[1] + out[2] * out[2];
  }

  /** Whether the set that {@link #towards} measures to is the real geometry. */
  boolean isTight() {
    return false;
  }

  /** The move that brings a value into {@code [-half, half]}. */
  static double back(double value, double half) {
    return (Math.abs(value + half) - Math.abs(value - half)) / 2 - value;
  }

  /** The two hulls inside this one, or null if this one is real geometry. */
  abstract MeshHull.@Nullable Halves halves();
}
