package rosjava.ert.planning.scene;

import java.util.Optional;
import java.util.Set;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.RobotState;

/**
 * An object that moves with a link. It may touch its touch links and other objects on the same
 * link. As in MoveIt, the carrying link is exempt only if it is a touch link.
 */
public record AttachedObject(String link, SceneObject object, Set<String> touchLinks) {
  public AttachedObject {
    touchLinks = Set.copyOf(touchLinks);
    for (PlacedShape placed : object.shapes()) {
      if (placed.shape() instanceof Shape.Plane || placed.shape() instanceof Voxels) {
        throw new IllegalArgumentException("a plane or a map cannot be held; use a thin box");
      }
    }
  }

  /** The object with its pose in the planning frame. */
  public SceneObject inWorld(RobotState state) {
    return object.withPose(state.pose(link).compose(object.pose()));
  }

  Optional<Anchor> subframe(String name) {
    return object.subframe(name).map(pose -> new Anchor(link, pose));
  }
}
