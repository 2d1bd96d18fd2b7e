package rosjava.ert.planning.collision.filter;

import java.util.Arrays;
import java.util.BitSet;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Vec3;

/** A mesh's triangles, halved until no side is longer than a given length. */
final class Patches {
  private final double longestSide;
  private double[] corners = new double[9 * 1024];
  private int size;

  Patches(Mesh mesh, double longestSide) {
    this.longestSide = longestSide;
    for (int t = 0; t < mesh.triangleCount(); t++) {
      add(
          mesh.vertex(mesh.corner(t, 0)),
          mesh.vertex(mesh.corner(t, 1)),
          mesh.vertex(mesh.corner(t, 2)));
    }
  }

  int size() {
    return size;
  }

  Vec3 centre(int patch) {
    return corner(9 * patch).plus(corner(9 * patch + 3)).plus(corner(9 * patch + 6)).times(1.0 / 3);
  }

  /** The patches that lie wholly in a ball. */
  BitSet within(Vec3 centre, double radius) {
    BitSet held = new BitSet(size);
    for (int patch = 0; patch < size; patch++) {
      if (squared(9 * patch, centre) <= radius * radius
          && farthestSquared(patch, centre) <= radius * radius) {
        held.set(patch);
      }
    }
    return held;
  }

  double farthestSquared(int patch, Vec3 from) {
    return Math.max(
        squared(9 * patch, from),
        Math.max(squared(9 * patch + 3, from), squared(9 * patch + 6, from)));
  }

  private double squared(int at, Vec3 from) {
    double x = corners[at] - from.x();
    double y = corners[at + 1] - from.y();
    double z = corners[at + 2] - from.z();
    return x * x + y * y + z * z;
  }

  private Vec3 corner(int at) {
    return new Vec3(corners[at], corners[at + 1], corners[at + 2]);
  }

  private void add(Vec3 a, Vec3 b, Vec3 c) {
    double side = a.distanceTo(b);
    if (side < b.distanceTo(c) || side < c.distanceTo(a)) {
      add(b, c, a);
    } else if (side > longestSide) {
      Vec3 middle = a.plus(b).times(0.5);
      add(a, middle, c);
      add(middle, b, c);
    } else {
      if (9 * size == corners.length) {
        corners = Arrays.copyOf(corners, 2 * corners.length);
      }
      for (int axis = 0; axis < 3; axis++) {
        corners[9 * size + axis] = a.get(axis);
        corners[9 * size + 3 + axis] = b.get(axis);
        corners[9 * size + 6 + axis] = c.get(axis);
      }
      size++;
    }
  }
}
