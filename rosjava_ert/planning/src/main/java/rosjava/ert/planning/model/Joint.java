package rosjava.ert.planning.model;

import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/**
 * A URDF joint.
 *
 * @param origin the child link's pose in the parent link at position 0
 * @param axis a unit vector in the child link's frame
 */
public record Joint(
    String name, Type type, Transform origin, Vec3 axis, Limits limits, @Nullable Mimic mimic) {
  /** How the joint moves. */
  public enum Type {
    FIXED,
    REVOLUTE,
    CONTINUOUS,
    PRISMATIC
  }

  /** Position bounds are infinite for a continuous joint; the rates are finite and positive. */
  public record Limits(double lower, double upper, double velocity, double acceleration) {}

  /** The position is {@code multiplier * source + offset}. The source is an active joint. */
  public record Mimic(String source, double multiplier, double offset) {}

  /** Whether the joint has a position of its own: it is neither fixed nor a mimic. */
  public boolean isActive() {
    return type != Type.FIXED && mimic == null;
  }

  /** The unit of its position, for messages. */
  public String unit() {
    return type == Type.PRISMATIC ? "m" : "rad";
  }

  public Transform parentFromChild(double position) {
    return switch (type) {
      case FIXED -> origin;
      case PRISMATIC -> origin.compose(Transform.translation(axis.times(position)));
      case REVOLUTE, CONTINUOUS -> origin.compose(Transform.rotation(axis, position));
    };
  }
}
