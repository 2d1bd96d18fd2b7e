package rosjava.ert.planning.collision.filter;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** Joins shapes into one mesh. Curved primitives become polyhedra that enclose them. */
final class Skin {
  private static final int SIDES = 16;

  /** Takes a polygon's corners so far out that its sides touch the circle. */
  private static final double OUTWARDS = 1 / Math.cos(Math.PI / SIDES);

  private final DoubleStream.Builder coordinates = DoubleStream.builder();
  private final IntStream.Builder corners = IntStream.builder();
  private int vertices;

  private Skin() {}

  static Mesh of(List<PlacedShape> shapes) {
    Skin skin = new Skin();
    shapes.forEach(placed -> skin.add(placed.shape(), placed.pose()));
    return new Mesh(skin.coordinates.build().toArray(), skin.corners.build().toArray());
  }

  private void add(Shape shape, Transform pose) {
    if (shape instanceof Mesh mesh) {
      for (int i = 0; i < 3 * mesh.triangleCount(); i++) {
        corners.add(vertices + mesh.corner(i / 3, i % 3));
      }
      for (int i = 0; i < mesh.vertexCount(); i++) {
        addVertex(pose.apply(mesh.vertex(i)));
      }
    } else if (shape instanceof Shape.Box box) {
      double x = box.x() / Math.sqrt(2);
      double y = box.y() / Math.sqrt(2);
      addTurned(pose, 4, List.of(new Vec3(x, y, -box.z() / 2), new Vec3(x, y, box.z() / 2)));
    } else if (shape instanceof Shape.Cylinder can) {
      addTurned(
          pose,
          SIDES,
          List.of(ring(can.radius(), -can.height() / 2), ring(can.radius(), can.height() / 2)));
    } else if (shape instanceof Shape.Cone cone) {
      addTurned(
          pose,
          SIDES,
          List.of(ring(cone.radius(), -cone.height() / 2), ring(0, cone.height() / 2)));
    } else {
      double radius = ((Shape.Sphere) shape).radius() * OUTWARDS;
      addTurned(
          pose,
          SIDES,
          IntStream.range(0, SIDES / 2)
              .mapToDouble(i -> (2 * i + 1) * Math.PI / SIDES)
              .mapToObj(angle -> ring(radius * Math.sin(angle), -radius * Math.cos(angle)))
              .toList());
    }
  }

  private static Vec3 ring(double radius, double z) {
    return new Vec3(radius * OUTWARDS, radius * OUTWARDS, z);
  }

  /** Adds a closed stack of polygons, each given by its half axes in x and y and its height. */
  private void addTurned(Transform pose, int sides, List<Vec3> rings) {
    int bottom = vertices;
    for (Vec3 ring : rings) {
      int first = vertices;
      for (int i = 0; i < sides; i++) {
        double angle = (2 * i + 1) * Math.PI / sides;
        addVertex(
            pose.apply(new Vec3(ring.x() * Math.cos(angle), ring.y() * Math.sin(angle), ring.z())));
        int next = first + (i + 1) % sides;
        if (first > bottom) {
          corners.add(first + i).add(next).add(next - sides);
          corners.add(first + i).add(next - sides).add(first + i - sides);
        }
      }
    }
    for (int cap : new int[] {bottom, vertices - sides}) {
      for (int i = 2; i < sides; i++) {
        corners.add(cap).add(cap + i - 1).add(cap + i);
      }
    }
  }

  private void addVertex(Vec3 point) {
    coordinates.add(point.x()).add(point.y()).add(point.z());
    vertices++;
  }
}
