package rosjava.ert.planning.collision.exact;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** A body's shapes, each scaled about its centre: for a mesh, the mean of its vertices. */
record ScaledShapes(double factor, List<PlacedShape> shapes) {
  /** Keeps each body's latest scaled shapes alive, and with them the filters derived from them. */
  private static final ShapeCache<List<PlacedShape>, AtomicReference<ScaledShapes>> LATEST =
      new ShapeCache<>(shapes -> new AtomicReference<>(new ScaledShapes(Double.NaN, List.of())));

  static List<PlacedShape> of(List<PlacedShape> shapes, double factor) {
    return LATEST
        .get(shapes)
        .updateAndGet(
            latest ->
                latest.factor == factor
                    ? latest
                    : new ScaledShapes(
                        factor, shapes.stream().map(s -> scaled(s, factor)).toList()))
        .shapes;
  }

  private static PlacedShape scaled(PlacedShape placed, double factor) {
    if (!(placed.shape() instanceof Mesh mesh)) {
      return new PlacedShape(scaled(placed.shape(), factor), placed.pose());
    }
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < mesh.vertexCount(); i++) {
      sum = sum.plus(mesh.vertex(i));
    }
    Transform backToCentre = Transform.translation(sum.times((1 - factor) / mesh.vertexCount()));
    return new PlacedShape(
        mesh.scaled(new Vec3(factor, factor, factor)), placed.pose().compose(backToCentre));
  }

  private static Shape scaled(Shape primitive, double factor) {
    if (primitive instanceof Shape.Box box) {
      return new Shape.Box(factor * box.x(), factor * box.y(), factor * box.z());
    } else if (primitive instanceof Shape.Cylinder can) {
      return new Shape.Cylinder(factor * can.height(), factor * can.radius());
    } else if (primitive instanceof Shape.Cone cone) {
      return new Shape.Cone(factor * cone.height(), factor * cone.radius());
    }
    return new Shape.Sphere(factor * ((Shape.Sphere) primitive).radius());
  }
}
