package rosjava.ert.planning.collision.exact;

import java.util.List;
import java.util.stream.Stream;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels.Overlap;
import rosjava.ert.planning.scene.SceneObject;

/**
 * The space within a margin of some objects, decided on their real geometry. A mesh is only its
 * surface. One thread only.
 */
public final class Region {
  private static final Hull POINT = Hull.of(new Shape.Sphere(0));
  private static final int REMEMBERED_BITS = 12;

  private final Body[] bodies;
  private final double margin;
  private final Separation separation = new Separation();
  private final double[] probePose = FlatPoses.of(Transform.IDENTITY);
  private final double[] relative = new double[12];

  /**
   * Small cells that were found to lie wholly inside. The points of a depth image crowd together,
   * so these answer for most of those that are inside.
   */
  private final long[] cellsInside = new long[1 << REMEMBERED_BITS];

  public Region(List<SceneObject> objects, double margin) {
    bodies = objects.stream().map(o -> new Body(o, -1)).toArray(Body[]::new);
    this.margin = margin;
  }

  /** The space within a margin of the objects, or of their shapes when each is scaled. */
  public static Region around(List<SceneObject> objects, double margin, double scale) {
    Stream<SceneObject> scaled =
        objects.stream()
            .filter(
                o ->
                    scale != 1
                        && o.shapes().stream().noneMatch(s -> s.shape() instanceof Shape.Plane))
            .map(o -> new SceneObject(o.id(), o.pose(), ScaledShapes.of(o.shapes(), scale)));
    return new Region(Stream.concat(objects.stream(), scaled).toList(), margin);
  }

  public boolean contains(Vec3 point) {
    double side = margin / 2;
    // Cells are numbered in 20 bits an axis.
    if (!(point.dot(point) < side * side * 0x1p36)) {
      return touches(POINT, point, margin);
    }
    long x = Math.round(point.x() / side);
    long y = Math.round(point.y() / side);
    long z = Math.round(point.z() / side);
    long cell = (1L << 62) + (x << 40) + (y << 20) + z;
    int slot = (int) ((cell * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - REMEMBERED_BITS));
    if (cellsInside[slot] == cell) {
      return true;
    }
    if (!touches(POINT, point, margin)) {
      return false;
    }
    if (touches(POINT, new Vec3(x * side, y * side, z * side), margin - side * Math.sqrt(3) / 2)) {
      cellsInside[slot] = cell;
    }
    return true;
  }

  /**
   * How much of an axis-aligned cube is inside. A cube that it takes two shapes to hold is PART.
   */
  public Overlap overlap(Vec3 centre, double side) {
    if (!touches(Hull.of(new Shape.Box(side, side, side)), centre, margin)) {
      return Overlap.NONE;
    }
    for (Body body : bodies) {
      for (Part part : body.parts) {
        if (part.hull instanceof PrimitiveHull && holdsCorners(part, centre, side)) {
          return Overlap.WHOLE;
        }
      }
    }
    return Overlap.PART;
  }

  private boolean holdsCorners(Part convex, Vec3 centre, double side) {
    for (int i = 0; i < 8; i++) {
      Vec3 offset = new Vec3((i & 1) - 0.5, (i >> 1 & 1) - 0.5, (i >> 2) - 0.5).times(side);
      if (!touches(convex, POINT, centre.plus(offset), margin)) {
        return false;
      }
    }
    return true;
  }

  private boolean touches(Hull probe, Vec3 centre, double distance) {
    for (Body body : bodies) {
      Vec3 apart = body.ball.centre().minus(centre);
      double reach = body.ball.radius() + probe.radius + distance;
      for (int i = 0; i < body.parts.length && apart.dot(apart) <= reach * reach; i++) {
        if (touches(body.parts[i], probe, centre, distance)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean touches(Part part, Hull probe, Vec3 centre, double distance) {
    probePose[3] = centre.x();
    probePose[7] = centre.y();
    probePose[11] = centre.z();
    FlatPoses.relate(part.pose, probePose, relative);
    return !separation.exceeds(part.hull, probe, relative, distance, 0);
  }
}
