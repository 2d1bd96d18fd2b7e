package rosjava.ert.planning.collision.exact;

import rosjava.ert.planning.geometry.Vec3;

/** Distances from points to a mesh; quickest when each point is near the last. One thread only. */
public final class NearestTriangle {
  private final MeshHull mesh;
  private final Simplex simplex = new Simplex();
  private MeshHull nearest;
  private double nearestSquared;

  public NearestTriangle(MeshHull mesh) {
    this.mesh = mesh;
    nearest = mesh;
  }

  public double distance(Vec3 point) {
    nearestSquared = Double.POSITIVE_INFINITY;
    visit(nearest, point.x(), point.y(), point.z());
    visit(mesh, point.x(), point.y(), point.z());
    return Math.sqrt(nearestSquared);
  }

  private void visit(MeshHull hull, double x, double y, double z) {
    Hull.Halves<MeshHull> halves = hull.halves();
    if (halves == null) {
      simplex.clear();
      for (int corner = 0; corner < 3; corner++) {
        simplex.add(
            hull.corner(corner, 0) - x, hull.corner(corner, 1) - y, hull.corner(corner, 2) - z);
      }
      double squared = simplex.reduce();
      if (squared < nearestSquared) {
        nearestSquared = squared;
        nearest = hull;
      }
      return;
    }
    double first = halves.first().bounds.distanceSquared(x, y, z);
    double second = halves.second().bounds.distanceSquared(x, y, z);
    if (first < nearestSquared) {
      visit(halves.first(), x, y, z);
    }
    if (second < nearestSquared) {
      visit(halves.second(), x, y, z);
    }
  }
}
