package rosjava.ert.api;

import java.util.List;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.scene.SceneObject;

/** An obstacle or a load, centred on its pose. Failures call it by its name. Immutable. */
public final class Solid {
  private final SceneObject object;

  private Solid(String name, Shape shape, Pose pose) {
    object =
        new SceneObject(
            name, pose.toTransform(), List.of(new PlacedShape(shape, Transform.IDENTITY)));
  }

  /** A box with these full side lengths. */
  public static Solid box(String name, double x, double y, double z, Pose pose) {
    return new Solid(name, new Shape.Box(x, y, z), pose);
  }

  /** A cylinder along the pose's z axis. */
  public static Solid cylinder(String name, double height, double radius, Pose pose) {
    return new Solid(name, new Shape.Cylinder(height, radius), pose);
  }

  /** A ball. */
  public static Solid sphere(String name, double radius, Pose pose) {
    return new Solid(name, new Shape.Sphere(radius), pose);
  }

  SceneObject toObject() {
    return object;
  }
}
