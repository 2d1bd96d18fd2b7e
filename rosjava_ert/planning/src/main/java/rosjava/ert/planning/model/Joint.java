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

  /**
   * Position bounds are infinite for a continuous joint. The rates are positive, and only the jerk
   * may be infinite.
   *
   * @param deceleration bounds slowing down; it equals the acceleration unless it was given
   * @param velocityGiven false if the velocity is our default, which binds only our own plans
   * @param accelerationGiven the same, for the acceleration
   */
  public record Limits(
      double lower,
      double upper,
      double velocity,
      double acceleration,
      double deceleration,
      double jerk,
      boolean velocityGiven,
      boolean accelerationGiven) {

    /** Limits that are all given, with none on the jerk. */
    public Limits(double lower, double upper, double velocity, double acceleration) {
      this(
          lower, upper, velocity, acceleration, acceleration, Double.POSITIVE_INFINITY, true, true);
    }
  }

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
