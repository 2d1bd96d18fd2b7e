package rosjava.ert.planning.collision.exact;

import rosjava.ert.planning.geometry.Vec3;

/**
 * Measures the distance between two shapes on the real geometry, and finds where the second comes
 * nearest to the first, by GJK on ever smaller hulls. Unlike {@link Separation} it proves nothing.
 * Allocates nothing; one thread only.
 */
public final class NearestPoints {
  private static final int MAX_ITERATIONS = 24;

  /** In metres: GJK ends when its two bounds are this close. */
  private static final double PRECISION = 5e-5;

  /** In metres: hulls that could lower the distance by no more than this are passed over. */
  private static final double NEGLIGIBLE = 1e-4;

  /** The point of the second shape, in the frame that its parts are placed in. */
  public final double[] point = new double[3];

  /** The unit direction in which that point leaves the first shape quickest, in the same frame. */
  public final double[] normal = new double[3];

  private final Simplex simplex = new Simplex();
  private final double[] onA = new double[3];
  private final double[] onB = new double[3];
  private final double[] cornersOfA = new double[12];
  private final double[] cornersOfB = new double[12];
  private final double[] nearOnA = new double[3];
  private final double[] nearOnB = new double[3];
  private final double[] partFromB = new double[12];
  private final double[] aFromPart = new double[12];
  private double[] partPose = new double[12];
  private double least;
  private double coarseness;

  /**
   * Begins a measurement.
   *
   * @param range the greatest distance that is of interest
   * @param hollow a hollow between vertices that are no farther apart than this counts as filled
   */
  public void begin(double range, double hollow) {
    least = range;
    coarseness = hollow;
  }

  /** The least distance so far, at most the range. At 0 there is no point and no normal. */
  public double distance() {
    return least;
  }

  public void measure(Part[] a, Part[] b, double[] aFromB) {
    for (Part part : a) {
      FlatPoses.relate(part.pose, aFromB, partFromB);
      measure(part.hull, b, partFromB);
    }
  }

  public void measure(Hull a, Part[] b, double[] aFromB) {
    for (Part part : b) {
      FlatPoses.multiply(aFromB, part.pose, aFromPart);
      partPose = part.pose;
      visit(a, part.hull);
    }
  }

  private void visit(Hull a, Hull b) {
    double distance = least > 0 ? hullDistance(a, b) : 0;
    if (distance >= least - NEGLIGIBLE || least == 0) {
      return;
    }
    Hull.Halves<?> ofA = isHollow(a, cornersOfA, distance) ? a.halves() : null;
    Hull.Halves<?> ofB = isHollow(b, cornersOfB, distance) ? b.halves() : null;
    if (ofA != null && (ofB == null || a.radius > b.radius)) {
      boolean inOrder = isFirstNearer(ofA, nearOnA);
      visit(inOrder ? ofA.first() : ofA.second(), b);
      visit(inOrder ? ofA.second() : ofA.first(), b);
    } else if (ofB != null) {
      boolean inOrder = isFirstNearer(ofB, nearOnB);
      visit(a, inOrder ? ofB.first() : ofB.second());
      visit(a, inOrder ? ofB.second() : ofB.first());
    } else {
      keep(distance, b);
    }
  }

  /** Whether the real geometry may lie well behind the hull's nearest point. */
  private boolean isHollow(Hull hull, double[] corners, double distance) {
    if (!hull.hasRealSupport() || (distance <= 0 && 2 * hull.radius > coarseness)) {
      return true;
    }
    for (int i = 3; i < 3 * simplex.size(); i += 3) {
      double x = corners[i] - corners[0];
      double y = corners[i + 1] - corners[1];
      double z = corners[i + 2] - corners[2];
      if (x * x + y * y + z * z > coarseness * coarseness) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFirstNearer(Hull.Halves<?> halves, double[] p) {
    return halves.first().bounds.distanceSquared(p[0], p[1], p[2])
        <= halves.second().bounds.distanceSquared(p[0], p[1], p[2]);
  }

  private void keep(double distance, Hull b) {
    least = Math.max(0, distance);
    if (least == 0) {
      return;
    }
    double[] m = aFromPart;
    double scale =
        -1 / Math.sqrt(simplex.x * simplex.x + simplex.y * simplex.y + simplex.z * simplex.z);
    double x = scale * (m[0] * simplex.x + m[4] * simplex.y + m[8] * simplex.z);
    double y = scale * (m[1] * simplex.x + m[5] * simplex.y + m[9] * simplex.z);
    double z = scale * (m[2] * simplex.x + m[6] * simplex.y + m[10] * simplex.z);
    for (int axis = 0; axis < 3; axis++) {
      normal[axis] =
          partPose[4 * axis] * x + partPose[4 * axis + 1] * y + partPose[4 * axis + 2] * z;
      point[axis] =
          FlatPoses.apply(partPose, axis, nearOnB[0], nearOnB[1], nearOnB[2])
              - b.rounding * normal[axis];
    }
  }

  /** The distance between two hulls; or a lower bound, once that rules them out. */
  private double hullDistance(Hull a, Hull b) {
    double[] m = aFromPart;
    Vec3 centre = b.bounds.centre();
    double x = FlatPoses.apply(m, 0, centre.x(), centre.y(), centre.z());
    double y = FlatPoses.apply(m, 1, centre.x(), centre.y(), centre.z());
    double z = FlatPoses.apply(m, 2, centre.x(), centre.y(), centre.z());
    double squared = a.towards(x, y, z, onA);
    if (squared > (b.radius + least) * (b.radius + least)) {
      return least;
    }
    centre = a.bounds.centre();
    return squared > 1e-12
        ? gjk(a, b, onA[0], onA[1], onA[2])
        : gjk(a, b, centre.x() - x, centre.y() - y, centre.z() - z + 1e-9);
  }

  /** Walks the set a - b towards the origin, beginning against the direction (x, y, z). */
  private double gjk(Hull a, Hull b, double x, double y, double z) {
    double[] m = aFromPart;
    double rounding = a.rounding + b.rounding;
    double length = Math.sqrt(x * x + y * y + z * z);
    simplex.clear();
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double scale = 1 / length;
      x *= scale;
      y *= scale;
      z *= scale;
      a.support(-x, -y, -z, onA);
      b.support(
          m[0] * x + m[4] * y + m[8] * z,
          m[1] * x + m[5] * y + m[9] * z,
          m[2] * x + m[6] * y + m[10] * z,
          onB);
      double wx = onA[0] - FlatPoses.apply(m, 0, onB[0], onB[1], onB[2]);
      double wy = onA[1] - FlatPoses.apply(m, 1, onB[0], onB[1], onB[2]);
      double wz = onA[2] - FlatPoses.apply(m, 2, onB[0], onB[1], onB[2]);
      double lower = wx * x + wy * y + wz * z;
      if (lower - rounding >= least - NEGLIGIBLE) {
        return least;
      } else if (i > 0 && length - lower < PRECISION) {
        break;
      }
      for (int axis = 0; axis < 3; axis++) {
        cornersOfA[3 * simplex.size() + axis] = onA[axis];
        cornersOfB[3 * simplex.size() + axis] = onB[axis];
      }
      simplex.add(wx, wy, wz);
      double previous = i == 0 ? Double.POSITIVE_INFINITY : length;
      length = Math.sqrt(simplex.reduce());
      simplex.reduceAlike(cornersOfA, nearOnA);
      simplex.reduceAlike(cornersOfB, nearOnB);
      if (length <= rounding + 1e-9) {
        return 0;
      } else if (!(length < previous)) {
        break;
      }
      x = simplex.x;
      y = simplex.y;
      z = simplex.z;
    }
    return length - rounding;
  }
}
