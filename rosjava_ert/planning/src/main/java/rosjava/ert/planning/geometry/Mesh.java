package rosjava.ert.planning.geometry;

import java.util.Arrays;

/** A set of triangles, neither filled nor made convex. Immutable; equal by content. */
public final class Mesh implements Shape {
  private final double[] coordinates;
  private final int[] corners;
  private final int hash;

  /**
   * Copies both arrays.
   *
   * @param coordinates x, y and z of each vertex
   * @param corners three vertex indices for each triangle
   */
  public Mesh(double[] coordinates, int[] corners) {
    this.coordinates = coordinates.clone();
    this.corners = corners.clone();
    if (corners.length == 0) {
      throw new IllegalArgumentException("mesh has no triangles");
    }
    if (coordinates.length % 3 != 0 || corners.length % 3 != 0) {
      throw new IllegalArgumentException("mesh coordinates and corners must come in threes");
    }
    for (int i = 0; i < vertexCount(); i++) {
      if (!vertex(i).isFinite()) {
        throw new IllegalArgumentException("mesh vertex " + i + " is not finite: " + vertex(i));
      }
    }
    for (int i = 0; i < corners.length; i++) {
      if (corners[i] < 0 || corners[i] >= vertexCount()) {
        throw new IllegalArgumentException(
            "mesh triangle "
                + i / 3
                + " names vertex "
                + corners[i]
                + ", but there are only "
                + vertexCount());
      }
    }
    hash = 31 * Arrays.hashCode(coordinates) + Arrays.hashCode(corners);
  }

  public int vertexCount() {
    return coordinates.length / 3;
  }

  public int triangleCount() {
    return corners.length / 3;
  }

  public Vec3 vertex(int index) {
    return new Vec3(coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]);
  }

  /** The vertex index of corner 0, 1 or 2 of a triangle. */
  public int corner(int triangle, int corner) {
    return corners[3 * triangle + corner];
  }

  public Mesh scaled(Vec3 scale) {
    double[] scaled = new double[coordinates.length];
    Arrays.setAll(scaled, i -> coordinates[i] * scale.get(i % 3));
    return new Mesh(scaled, corners);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Mesh mesh
        && hash == mesh.hash
        && Arrays.equals(coordinates, mesh.coordinates)
        && Arrays.equals(corners, mesh.corners);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return "Mesh[" + triangleCount() + " triangles]";
  }
}
