package rosjava.ert.planning.collision.exact;

import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Voxels;

/**
 * A convex set, known by its support function, that either is a piece of real geometry or encloses
 * two smaller hulls. A primitive is one hull; a mesh is a tree of them with a triangle at each
 * leaf, and voxels are one with a box at each. Immutable.
 */
public abstract sealed class Hull permits PrimitiveHull, MeshHull, VoxelHull {
  /** The two parts that a hull's geometry is split into. */
  public record Halves<H extends Hull>(H first, H second) {}

  public final Bounds bounds;

  /** Of a ball around the centre of the bounds that holds the hull. */
  public final double radius;

  /** How far the set reaches beyond what {@link #support} describes. */
  public final double rounding;

  Hull(Bounds bounds, double radius, double rounding) {
    this.bounds = bounds;
    this.radius = radius;
    this.rounding = rounding;
  }

  public static Hull of(Shape shape) {
    if (shape instanceof Voxels voxels) {
      return VoxelTree.of(voxels).nodes[0];
    }
    return shape instanceof Mesh mesh ? MeshHull.cached(mesh) : PrimitiveHull.of(shape);
  }

  /** Writes a point of the set that lies farthest along a unit direction. */
  abstract void support(double x, double y, double z, double[] out);

  /**
   * Writes the shortest vector from a point to a simple set that encloses this one.
   *
   * @return its length, squared
   */
  public double towards(double x, double y, double z, double[] out) {
    out[0] = back(x - bounds.centre().x(), bounds.half().x());
    out[1] = back(y - bounds.centre().y(), bounds.half().y());
    out[2] = back(z - bounds.centre().z(), bounds.half().z());
    return out[0] * out[0] + out[1] * out[1] + out[2] * out[2];
  }

  /** Whether a quick look shows all the real geometry to be farther than this from a point. */
  public boolean isBeyond(double x, double y, double z, double distance) {
    return bounds.distanceSquared(x, y, z) > distance * distance;
  }

  /** Whether the set that {@link #towards} measures to is the real geometry. */
  public boolean isTight() {
    return false;
  }

  /** Whether every point that {@link #support} gives is a point of the real geometry. */
  boolean hasRealSupport() {
    return true;
  }

  /** The move that brings a value into {@code [-half, half]}. */
  static double back(double value, double half) {
    return (Math.abs(value + half) - Math.abs(value - half)) / 2 - value;
  }

  /** The two hulls inside this one, or null if this one is real geometry. */
  public abstract @Nullable Halves<?> halves();
}
