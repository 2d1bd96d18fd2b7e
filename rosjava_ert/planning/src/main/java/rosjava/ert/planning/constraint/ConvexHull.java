package rosjava.ert.planning.constraint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rosjava.ert.planning.geometry.Vec3;

/** The convex hull of some points, built by adding one point at a time. */
final class ConvexHull {
  /** In metres. A point this close to a face counts as lying on it. */
  private static final double FLAT = 1e-9;

  /** The time grows with the square of the points. */
  private static final int MOST_POINTS = 5000;

  private record Edge(Vec3 from, Vec3 to) {}

  private record Triangle(Vec3 a, Vec3 b, Vec3 c, Vec3 normal) {
    static Triangle facingAwayFrom(Vec3 inside, Vec3 a, Vec3 b, Vec3 c) {
      Vec3 normal = b.minus(a).cross(c.minus(a)).normalized();
      return normal.dot(a.minus(inside)) >= 0
          ? new Triangle(a, b, c, normal)
          : new Triangle(a, c, b, normal.times(-1));
    }

    double heightOf(Vec3 point) {
      return normal.dot(point.minus(a));
    }
  }

  private ConvexHull() {}

  /** Throws {@link IllegalArgumentException} if the points are too many, or lie in one plane. */
  static Volume of(List<Vec3> points) {
    if (points.size() > MOST_POINTS) {
      throw new IllegalArgumentException(
          "the mesh has " + points.size() + " vertices; simplify it to at most " + MOST_POINTS);
    }
    Vec3 a = points.get(0);
    Vec3 b = Collections.max(points, Comparator.comparingDouble(a::distanceTo));
    Vec3 c =
        Collections.max(
            points, Comparator.comparingDouble(p -> b.minus(a).cross(p.minus(a)).length()));
    Triangle base = Triangle.facingAwayFrom(a, a, b, c);
    Vec3 d = Collections.max(points, Comparator.comparingDouble(p -> Math.abs(base.heightOf(p))));
    if (!(Math.abs(base.heightOf(d)) > 100 * FLAT)) {
      throw new IllegalArgumentException("the mesh is flat, so it encloses no region");
    }
    Vec3 inside = a.plus(b).plus(c).plus(d).times(0.25);
    List<Triangle> hull = new ArrayList<>();
    List<Vec3> corners = List.of(a, b, c, d, a, b);
    for (int i = 0; i < 4; i++) {
      hull.add(
          Triangle.facingAwayFrom(inside, corners.get(i), corners.get(i + 1), corners.get(i + 2)));
    }
    points.forEach(point -> add(point, hull, inside));
    Vec3 centre = points.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.size());
    return new Volume.Polytope(
        centre, hull.stream().map(t -> new Volume.Face(t.normal(), -t.heightOf(centre))).toList());
  }

  /** Replaces the faces that the point sees with a fan from their rim. */
  private static void add(Vec3 point, List<Triangle> hull, Vec3 inside) {
    Set<Edge> rim = new LinkedHashSet<>();
    for (Triangle face : hull) {
      if (face.heightOf(point) > FLAT) {
        for (Edge edge :
            List.of(new Edge(face.a, face.b), new Edge(face.b, face.c), new Edge(face.c, face.a))) {
          if (!rim.remove(new Edge(edge.to(), edge.from()))) {
            rim.add(edge);
          }
        }
      }
    }
    hull.removeIf(face -> face.heightOf(point) > FLAT);
    rim.forEach(edge -> hull.add(Triangle.facingAwayFrom(inside, edge.from(), edge.to(), point)));
  }
}
