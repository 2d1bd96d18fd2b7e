package rosjava.ert.planning.collision.exact;

import rosjava.ert.planning.geometry.Vec3;

/**
 * Decides on the real geometry whether two shapes are more than a given distance apart, by GJK on
 * ever smaller hulls. A yes always rests on a separating plane that the support functions confirm,
 * so rounding in the search for that plane can only cause a needless no. Allocates nothing; one
 * thread only.
 */
public final class Separation {
  private static final int MAX_ITERATIONS = 32;

  /** What two hulls say about the real geometry in them. */
  private enum Verdict {
    APART,
    CLOSE,
    UNDECIDED
  }

  private final Simplex simplex = new Simplex();
  private final double[] onA = new double[3];
  private final double[] onB = new double[3];
  private final double[] partFromB = new double[12];
  private final double[] partFromPart = new double[12];
  private long tests;

  /** How many pairs of hulls have gone through GJK. */
  public long tests() {
    return tests;
  }

  /**
   * Tests each part of one body against each of another.
   *
   * @param aFromB takes the frame that b's parts are placed in to that of a's
   * @param finest hulls with a smaller radius are not opened; 0 makes the answer exact
   */
  public boolean exceeds(Part[] a, Part[] b, double[] aFromB, double distance, double finest) {
    for (Part part : a) {
      FlatPoses.relate(part.pose, aFromB, partFromB);
      if (!exceeds(part.hull, b, partFromB, distance, finest)) {
        return false;
      }
    }
    return true;
  }

  public boolean exceeds(Hull a, Part[] b, double[] aFromB, double distance, double finest) {
    for (Part part : b) {
      FlatPoses.multiply(aFromB, part.pose, partFromPart);
      if (!exceeds(a, part.hull, partFromPart, distance, finest)) {
        return false;
      }
    }
    return true;
  }

  public boolean exceeds(Hull a, Hull b, double[] aFromB, double distance, double finest) {
    Verdict verdict = compareHulls(a, b, aFromB, distance);
    if (verdict != Verdict.UNDECIDED) {
      return verdict == Verdict.APART;
    }
    Hull.Halves<?> ofA = a.radius > finest ? a.halves() : null;
    Hull.Halves<?> ofB = b.radius > finest ? b.halves() : null;
    if (ofA != null && (ofB == null || a.radius > b.radius)) {
      return exceeds(ofA.first(), b, aFromB, distance, finest)
          && exceeds(ofA.second(), b, aFromB, distance, finest);
    }
    return ofB != null
        && exceeds(a, ofB.first(), aFromB, distance, finest)
        && exceeds(a, ofB.second(), aFromB, distance, finest);
  }

  private Verdict compareHulls(Hull a, Hull b, double[] m, double distance) {
    Vec3 centre = b.bounds.centre();
    double x = FlatPoses.apply(m, 0, centre.x(), centre.y(), centre.z());
    double y = FlatPoses.apply(m, 1, centre.x(), centre.y(), centre.z());
    double z = FlatPoses.apply(m, 2, centre.x(), centre.y(), centre.z());
    double squared = a.towards(x, y, z, onA);
    if (squared > (b.radius + distance) * (b.radius + distance)) {
      return Verdict.APART;
    }
    // A box of a map that comes this close to b's centre is seldom clear of b: open it at once.
    if (!a.hasRealSupport() && squared <= distance * distance) {
      return Verdict.UNDECIDED;
    }
    tests++;
    // Towards a flat face this first direction is the best one, and one iteration is enough.
    if (squared > 1e-12) {
      return gjk(a, b, m, distance, onA[0], onA[1], onA[2]);
    }
    centre = a.bounds.centre();
    return gjk(a, b, m, distance, centre.x() - x, centre.y() - y, centre.z() - z + 1e-9);
  }

  /** Walks the set a - b towards the origin, beginning against the direction (x, y, z). */
  private Verdict gjk(Hull a, Hull b, double[] m, double distance, double x, double y, double z) {
    simplex.clear();
    double needed = distance + a.rounding + b.rounding;
    double squared = x * x + y * y + z * z;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double scale = 1 / Math.sqrt(squared);
      x *= scale;
      y *= scale;
      z *= scale;
      a.support(-x, -y, -z, onA);
      b.support(
          m[0] * x + m[4] * y + m[8] * z,
          m[1] * x + m[5] * y + m[9] * z,
          m[2] * x + m[6] * y + m[10] * z,
          onB);
      double bx = FlatPoses.apply(m, 0, onB[0], onB[1], onB[2]);
      double by = FlatPoses.apply(m, 1, onB[0], onB[1], onB[2]);
      double bz = FlatPoses.apply(m, 2, onB[0], onB[1], onB[2]);
      if ((onA[0] - bx) * x + (onA[1] - by) * y + (onA[2] - bz) * z > needed) {
        return Verdict.APART;
      }
      double wx = onA[0] - bx;
      double wy = onA[1] - by;
      double wz = onA[2] - bz;
      if (a.hasRealSupport()
          && b.hasRealSupport()
          && (a.isTight() ? a.towards(bx, by, bz, onB) : wx * wx + wy * wy + wz * wz)
              <= distance * distance) {
        return Verdict.CLOSE;
      }
      simplex.add(wx, wy, wz);
      double previous = i == 0 ? Double.POSITIVE_INFINITY : squared;
      squared = simplex.reduce();
      if (squared <= needed * needed + 1e-18 || !(squared < previous)) {
        break;
      }
      x = simplex.x;
      y = simplex.y;
      z = simplex.z;
    }
    return Verdict.UNDECIDED;
  }
}
