package rosjava.ert.planning.description;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Joint;

/** Turns the {@code <joint>} elements of a URDF into joints with their final limits. */
final class UrdfJoints {
  /** What MoveIt's timing takes for a velocity or an acceleration that has no limit. */
  private static final double DEFAULT_RATE = 1.0;

  static final Joint.Limits FIXED = limits(0, 0, 0);

  private final Map<String, XmlElement> elements;
  private final JointLimits overrides;
  private final Consumer<String> warnings;

  UrdfJoints(Map<String, XmlElement> elements, JointLimits overrides, Consumer<String> warnings) {
    this.warnings = warnings;
    this.elements = elements;
    this.overrides = overrides;
  }

  Joint read(XmlElement joint) {
    String name =
        joint.spelling("origin", "axis", "limit", "mimic", "safety_controller").text("name");
    Joint.Type type = type(joint);
    if (type == Joint.Type.FIXED) {
      return new Joint(name, type, Urdf.origin(joint), Vec3.UNIT_X, FIXED, null);
    }
    Joint.Limits limits = overrides.applyTo(name, limits(joint, type), warnings);
    return new Joint(name, type, Urdf.origin(joint), axis(joint), limits, mimic(joint));
  }

  private static Joint.Type type(XmlElement joint) {
    return switch (joint.text("type").toLowerCase(Locale.ROOT)) {
      case "fixed" -> Joint.Type.FIXED;
      case "revolute" -> Joint.Type.REVOLUTE;
      case "continuous" -> Joint.Type.CONTINUOUS;
      case "prismatic" -> Joint.Type.PRISMATIC;
      default ->
          throw joint.error(
              "%s is a '%s' joint; supported are fixed, revolute, continuous and prismatic"
                  .formatted(joint.text("name"), joint.text("type")));
    };
  }

  private static Vec3 axis(XmlElement joint) {
    Vec3 axis =
        joint
            .optionalChild("axis")
            .map(a -> a.allowing("xyz").vector("xyz", Vec3.UNIT_X))
            .orElse(Vec3.UNIT_X);
    if (!(axis.length() > 0 && Double.isFinite(axis.length()))) {
      throw joint.child("axis").error("the axis of " + joint.text("name") + " has no direction");
    }
    return axis.normalized();
  }

  private static Joint.Limits limits(XmlElement joint, Joint.Type type) {
    double velocity = joint.optionalChild("limit").map(l -> l.number("velocity")).orElse(0.0);
    if (type == Joint.Type.CONTINUOUS) {
      return limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, velocity);
    }
    XmlElement limit = joint.child("limit").spelling("lower", "upper");
    double lower = limit.number("lower", 0);
    double upper = limit.number("upper", 0);
    Optional<XmlElement> safety = joint.optionalChild("safety_controller");
    if (safety.isPresent()) {
      safety.get().spelling("soft_lower_limit", "soft_upper_limit");
      lower = Math.max(lower, safety.get().number("soft_lower_limit", lower));
      upper = Math.min(upper, safety.get().number("soft_upper_limit", upper));
    }
    if (lower > upper) {
      throw limit.error(
          "the lower limit of %s, %s, is above its upper limit, %s"
              .formatted(joint.text("name"), lower, upper));
    }
    return limits(lower, upper, velocity);
  }

  /** A URDF limits no rate but the velocity, and leaves that open with 0. */
  private static Joint.Limits limits(double lower, double upper, double velocity) {
    return new Joint.Limits(
        lower,
        upper,
        velocity == 0 ? DEFAULT_RATE : Math.abs(velocity),
        DEFAULT_RATE,
        DEFAULT_RATE,
        Double.POSITIVE_INFINITY,
        velocity != 0,
        false);
  }

  /** Follows a chain of mimics to the joint that drives it. */
  private Joint.@Nullable Mimic mimic(XmlElement joint) {
    Set<String> seen = new HashSet<>();
    Joint.Mimic result = new Joint.Mimic(joint.text("name"), 1, 0);
    XmlElement current = joint;
    while (current.optionalChild("mimic").isPresent()) {
      XmlElement mimic = current.child("mimic").allowing("joint", "multiplier", "offset");
      String source = mimic.text("joint");
      XmlElement next = elements.get(source);
      if (next == null || type(next) == Joint.Type.FIXED) {
        mimic.warn(
            "%s mimics '%s', which is no movable joint; it moves by itself, as in MoveIt"
                .formatted(result.source(), source));
        break;
      }
      if (!seen.add(source)) {
        throw mimic.error("the joints that mimic " + source + " form a loop");
      }
      result =
          new Joint.Mimic(
              source,
              result.multiplier() * mimic.number("multiplier", 1),
              result.multiplier() * mimic.number("offset", 0) + result.offset());
      if (!Double.isFinite(result.multiplier() + result.offset())) {
        throw mimic.error("the multiplier or the offset is too large");
      }
      current = next;
    }
    return seen.isEmpty() ? null : result;
  }
}
