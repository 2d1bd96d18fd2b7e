package rosjava.ert.planning.description;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.geometry.Vec3;

/** Collects the triangles of one mesh file, up to a limit. One thread only. */
final class Triangles {
  static final int MOST = 500_000;
  static final int MOST_CORNERS = 3 * MOST;

  private final List<Vec3> corners = new ArrayList<>();

  static void requireAtMost(long count, int limit, String things) {
    if (count > limit) {
      throw new IllegalArgumentException(
          "over the limit of " + limit + " " + things + "; use a simpler mesh for collisions");
    }
  }

  void add(Vec3 a, Vec3 b, Vec3 c) {
    requireAtMost(corners.size() / 3 + 1, MOST, "triangles");
    corners.add(a);
    corners.add(b);
    corners.add(c);
  }

  /** Adds a fan of triangles, which covers the polygon even if that is not convex. */
  void addPolygon(List<Vec3> polygon) {
    if (polygon.size() < 3) {
      throw new IllegalArgumentException("a face needs 3 vertices, not " + polygon.size());
    }
    for (int i = 2; i < polygon.size(); i++) {
      add(polygon.get(0), polygon.get(i - 1), polygon.get(i));
    }
  }

  /** Three for each triangle. */
  List<Vec3> corners() {
    return corners;
  }
}
