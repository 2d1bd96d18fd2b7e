package rosjava.ert.planning.scene;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Transform;

/**
 * A named rigid object.
 *
 * @param pose in the planning frame or, for an attached object, in its link's frame
 * @param shapes placed relative to {@code pose}
 * @param subframes named places on the object, relative to {@code pose}
 */
public record SceneObject(
    String id, Transform pose, List<PlacedShape> shapes, Map<String, Transform> subframes) {
  public SceneObject {
    shapes = List.copyOf(shapes);
    subframes = Map.copyOf(subframes);
    if (shapes.isEmpty()) {
      throw new IllegalArgumentException("object '" + id + "' has no shapes");
    }
  }

  public SceneObject(String id, Transform pose, List<PlacedShape> shapes) {
    this(id, pose, shapes, Map.of());
  }

  public SceneObject withPose(Transform newPose) {
    return new SceneObject(id, newPose, shapes, subframes);
  }

  /** The frame named {@code id/subframe}, in the frame that {@link #pose} is given in. */
  Optional<Transform> subframe(String name) {
    return name.startsWith(id + "/")
        ? Optional.ofNullable(subframes.get(name.substring(id.length() + 1))).map(pose::compose)
        : Optional.empty();
  }
}
