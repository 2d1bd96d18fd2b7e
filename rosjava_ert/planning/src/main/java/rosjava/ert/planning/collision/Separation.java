package rosjava.ert.planning.collision;

import rosjava.ert.planning.geometry.Vec3;

/**
 * Decides on the real geometry whether two shapes are more than a given distance apart, by GJK on
 * ever smaller hulls. A yes always rests on a separating plane that the support functions confirm,
 * so rounding in the search for that plane can only cause a needless no. Allocates nothing; one
 * thread only.
 */
final class Separation {
  private static final int MAX_ITERATIONS = 32;

  private final Simplex simplex = new Simplex();
  private final double[] onA = new double[3];
  private final double[] onB = new double[3];
  private final double[] partFromB = new double[12];
  private final double[] partFromPart = new double[12];
  private long tests;

  /** How many pairs of hulls have gone through GJK. */
  long tests() {
    return tests;
  }

  /**
   * Tests each part of one body against each of another.
   *
   * @param aFromB takes the frame that b's parts are placed in to that of a's
   * @param finest hulls with a smaller radius are not opened; 0 makes the answer exact
   */
  boolean exceeds(Part[] a, Part[] b, double[] aFromB, double distance, double finest) {
    for (Part part : a) {
      Poses.relate(part.pose, aFromB, partFromB);
      if (!exceeds(part.hull, b, partFromB, distance, finest)) {
        return false;
      }
    }
    return true;
  }

  boolean exceeds(Hull a, Part[] b, double[] aFromB, double distance, double finest) {
    for (Part part : b) {
      Poses.multiply(aFromB, part.pose, partFromPart);
      if (!exceeds(a, part.hull, partFromPart, distance, finest)) {
        return false;
      }
    }
    return true;
  }

  boolean exceeds(Hull a, Hull b, double[] aFromB, double distance, double finest) {
    if (hullsApart(a, b, aFromB, distance)) {
      return true;
    }
    MeshHull.Halves ofA = a.radius > finest ? a.halves() : null;
    MeshHull.Halves ofB = b.radius > finest ? b.halves() : null;
    if (ofA != null && (ofB == null || a.radius > b.radius)) {
      return exceeds(ofA.first(), b, aFromB, distance, finest)
          && exceeds(ofA.second(), b, aFromB, distance, finest);
    }
    return ofB != null
        && exceeds(a, ofB.first(), aFromB, distance, finest)
        && exceeds(a, ofB.second(), aFromB, distance, finest);
  }

  private boolean hullsApart(Hull a, Hull b, double[] m, double distance) {
    Vec3 centreA = a.bounds.centre();
    Vec3 centreB = b.bounds.centre();
    double x = Poses.apply(m, 0, centreB.x(), centreB.y(), centreB.z());
    double y = Poses.apply(m, 1, centreB.x(), centreB.y(), centreB.z());
    double z = Poses.apply(m, 2, centreB.x(), centreB.y(), centreB.z());
    double reach = b.radius + distance;
    if (a.bounds.distanceSquared(x, y, z) > reach * reach) {
      return true;
    }
    tests++;
    return gjk(
        a,
        b,
        m,
        distance + a.rounding + b.rounding,
        centreA.x() - x,
        centreA.y() - y,
        centreA.z() - z + 1e-9);
  }

  /** Walks the set a - b towards the origin, beginning against the direction (x, y, z). */
  private boolean gjk(Hull a, Hull b, double[] m, double distance, double x, double y, double z) {
    simplex.clear();
    double previous = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      a.support(-x, -y, -z, onA);
      b.support(
          m[0] * x + m[4] * y + m[8] * z,
          m[1] * x + m[5] * y + m[9] * z,
          m[2] * x + m[6] * y + m[10] * z,
          onB);
      double wx = onA[0] - Poses.apply(m, 0, onB[0], onB[1], onB[2]);
      double wy = onA[1] - Poses.apply(m, 1, onB[0], onB[1], onB[2]);
      double wz = onA[2] - Poses.apply(m, 2, onB[0], onB[1], onB[2]);
      double along = wx * x + wy * y + wz * z;
      if (along > 0 && along * along > distance * distance * (x * x + y * y + z * z)) {
        return true;
      }
      simplex.add(wx, wy, wz);
      double squared = simplex.reduce();
      if (squared <= distance * distance + 1e-18 || !(squared < previous)) {
        return false;
      }
      previous = squared;
      x = simplex.x;
      y = simplex.y;
      z = simplex.z;
    }
    return false;
  }
}
