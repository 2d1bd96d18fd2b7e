package rosjava.ert.planning.scene;

import java.util.List;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Transform;

/**
 * A named rigid object.
 *
 * @param pose in the planning frame or, for an attached object, in its link's frame
 * @param shapes placed relative to {@code pose}
 */
public record SceneObject(String id, Transform pose, List<PlacedShape> shapes) {
  public SceneObject {
    shapes = List.copyOf(shapes);
    if (shapes.isEmpty()) {
      throw new IllegalArgumentException("object '" + id + "' has no shapes");
    }
  }

  public SceneObject withPose(Transform newPose) {
    return new SceneObject(id, newPose, shapes);
  }
}
