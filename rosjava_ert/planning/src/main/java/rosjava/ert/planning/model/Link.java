package rosjava.ert.planning.model;

import java.util.List;
import rosjava.ert.planning.geometry.PlacedShape;

/**
 * A URDF link and the joint above it.
 *
 * @param parent the parent's index in {@link RobotModel#links}, or -1 for the root
 * @param joint for the root, a fixed joint with an empty name
 */
public record Link(
    String name, int parent, Joint joint, List<PlacedShape> collision, List<Visual> visuals) {
  public Link {
    collision = List.copyOf(collision);
    visuals = List.copyOf(visuals);
  }

  /** A link that is not drawn. */
  public Link(String name, int parent, Joint joint, List<PlacedShape> collision) {
    this(name, parent, joint, collision, List.of());
  }
}
