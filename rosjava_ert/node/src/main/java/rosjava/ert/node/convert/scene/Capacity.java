package rosjava.ert.node.convert.scene;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/** The most that a scene may hold, whether it came in one message or in many. */
public final class Capacity {
  static final int OBJECTS = 10_000;
  static final int SHAPES = 100_000;
  static final int TRIANGLES = 500_000;
  static final int HELD_OBJECTS = 100;
  static final int HELD_SHAPES = 1000;
  static final int MATRIX_NAMES = 1000;
  static final int FRAMES = 10_000;

  /** Far beyond this, rounding would outgrow the clearance that the proof demands. */
  static final int METRES = 1_000_000;

  /** From its link. What moves with the robot is tested in single precision. */
  static final int HELD_METRES = 100;

  private Capacity() {}

  public static void require(int count, int limit, String things) {
    if (count > limit) {
      throw new Refusal(count + " " + things + " are over the limit of " + limit);
    }
  }

  /** The map has a limit of its own, and should not be in this scene. */
  static void requireRoomFor(Scene scene) {
    List<SceneObject> held = scene.attached().stream().map(AttachedObject::object).toList();
    require(held.size(), HELD_OBJECTS, "held objects");
    require(shapes(held), HELD_SHAPES, "held shapes");
    require(scene.world().size(), OBJECTS, "objects");
    require(shapes(scene.world()), SHAPES, "shapes");
    require(triangles(scene.world()) + triangles(held), TRIANGLES, "triangles");
  }

  /** Returns the object, unless one of its sizes or coordinates is over the limit. */
  static SceneObject requireWithin(int metres, SceneObject object) {
    double longest = object.pose().translation().length();
    for (PlacedShape placed : object.shapes()) {
      longest = Math.max(longest, placed.pose().translation().length());
      longest = Math.max(longest, longestOf(placed.shape()));
    }
    if (!(longest <= metres)) {
      throw new Refusal("a size or distance of " + longest + " m is over the limit of " + metres);
    }
    return object;
  }

  private static double longestOf(Shape shape) {
    if (shape instanceof Mesh mesh) {
      return IntStream.range(0, mesh.vertexCount())
          .mapToDouble(v -> mesh.vertex(v).length())
          .max()
          .orElse(0);
    }
    return shape instanceof Shape.Plane plane
        ? Math.abs(plane.offset()) / plane.normal().length()
        : Collections.max(Shapes.toPrimitive(shape).dimensions());
  }

  private static int shapes(List<SceneObject> objects) {
    return objects.stream().mapToInt(object -> object.shapes().size()).sum();
  }

  private static int triangles(List<SceneObject> objects) {
    int count = 0;
    for (SceneObject object : objects) {
      for (PlacedShape placed : object.shapes()) {
        count += placed.shape() instanceof Mesh mesh ? mesh.triangleCount() : 0;
      }
    }
    return count;
  }
}
