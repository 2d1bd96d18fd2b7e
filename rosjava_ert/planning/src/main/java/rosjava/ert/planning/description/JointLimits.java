package rosjava.ert.planning.description;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import rosjava.ert.planning.model.Joint;

/** MoveIt's {@code joint_limits.yaml}, which is laid over the limits of the URDF. Immutable. */
public final class JointLimits {
  public static final JointLimits NONE = new JointLimits(Map.of());

  /** The last six are MoveIt's or ros_control's too, and have no bearing on our plans. */
  private static final List<String> KEYS =
      List.of(
          "has_position_limits",
          "min_position",
          "max_position",
          "has_velocity_limits",
          "max_velocity",
          "has_acceleration_limits",
          "max_acceleration",
          "has_jerk_limits",
          "max_jerk",
          "has_effort_limits",
          "max_effort",
          "angle_wraparound",
          "has_soft_limits");

  private final Map<String, Entry> entries;

  private JointLimits(Map<String, Entry> entries) {
    this.entries = Map.copyOf(entries);
  }

  /** Parses the file, which holds the key {@code joint_limits}. */
  public static JointLimits parse(TextSource yaml) {
    LoaderOptions options = new LoaderOptions();
    options.setAllowDuplicateKeys(false);
    Map<Object, Object> top = new HashMap<>();
    try {
      for (Object document : new Yaml(new SafeConstructor(options)).loadAll(yaml.text())) {
        if (document != null && !top.isEmpty()) {
          throw new DescriptionException(yaml.name(), "there is more than one YAML document");
        }
        top.putAll(mapOf(yaml.name(), document));
      }
    } catch (MarkedYAMLException e) {
      throw new DescriptionException(
          yaml.place(e.getProblemMark().getLine() + 1), "bad YAML: " + e.getProblem());
    } catch (YAMLException e) {
      throw new DescriptionException(yaml.name(), "bad YAML: " + e.getMessage());
    }
    if (!top.containsKey("joint_limits")) {
      throw new DescriptionException(
          yaml.name(), "the key 'joint_limits' is missing; the file has " + top.keySet());
    }
    return of(yaml.name(), mapOf(yaml.name() + ": joint_limits", top.get("joint_limits")));
  }

  /**
   * Takes what stands under {@code joint_limits}: a map of settings for each joint name.
   *
   * @param name what messages call it, such as the parameter's name
   */
  public static JointLimits of(String name, Map<?, ?> joints) {
    Map<String, Entry> entries = new HashMap<>();
    joints.forEach(
        (joint, settings) -> {
          String place = name + ": " + joint;
          Entry entry = Entry.of(place, mapOf(place, settings));
          if (entry.setsAnything()) {
            entries.put(String.valueOf(joint), entry);
          }
        });
    return new JointLimits(entries);
  }

  /** The joints for which a limit is set. */
  Set<String> jointNames() {
    return entries.keySet();
  }

  /** Rates replace those of the URDF; positions can only narrow its range. */
  Joint.Limits applyTo(String joint, Joint.Limits urdf) {
    Entry entry = entries.get(joint);
    if (entry == null) {
      return urdf;
    }
    if (Double.isInfinite(urdf.upper()) && (entry.lower.isPresent() || entry.upper.isPresent())) {
      throw new DescriptionException(
          entry.place, "a continuous joint has no position limits; make it revolute in the URDF");
    }
    double lower = Math.max(urdf.lower(), entry.lower.orElse(urdf.lower()));
    double upper = Math.min(urdf.upper(), entry.upper.orElse(urdf.upper()));
    if (lower > upper) {
      throw new DescriptionException(
          entry.place, "no position is left between " + lower + " and " + upper);
    }
    return new Joint.Limits(
        lower,
        upper,
        entry.velocity.orElse(urdf.velocity()),
        entry.acceleration.orElse(urdf.acceleration()));
  }

  private static Map<?, ?> mapOf(String place, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    if (value == null) {
      return Map.of();
    }
    throw new DescriptionException(place, "expected keys with values");
  }

  private record Entry(
      String place,
      OptionalDouble lower,
      OptionalDouble upper,
      OptionalDouble velocity,
      OptionalDouble acceleration) {

    static Entry of(String place, Map<?, ?> settings) {
      for (Object key : settings.keySet()) {
        if (!KEYS.contains(String.valueOf(key))) {
          throw new DescriptionException(place, "unknown key '" + key + "'; known are " + KEYS);
        }
      }
      return new Entry(
          place,
          limit(place, settings, "has_position_limits", "min_position"),
          limit(place, settings, "has_position_limits", "max_position"),
          rate(place, settings, "has_velocity_limits", "max_velocity"),
          rate(place, settings, "has_acceleration_limits", "max_acceleration"));
    }

    boolean setsAnything() {
      return Stream.of(lower, upper, velocity, acceleration).anyMatch(OptionalDouble::isPresent);
    }

    private static OptionalDouble rate(String place, Map<?, ?> settings, String flag, String key) {
      OptionalDouble rate = limit(place, settings, flag, key);
      if (rate.orElse(1) <= 0) {
        throw new DescriptionException(
            place,
            key + " is " + settings.get(key) + "; make it positive, or set " + flag + " false");
      }
      return rate;
    }

    /** A value counts unless its flag is false. */
    private static OptionalDouble limit(String place, Map<?, ?> settings, String flag, String key) {
      String on = settings.containsKey(flag) ? String.valueOf(settings.get(flag)) : "true";
      if (!List.of("true", "false").contains(on.toLowerCase(Locale.ROOT))) {
        throw new DescriptionException(place, flag + " is '" + on + "', not true or false");
      }
      if (!Boolean.parseBoolean(on) || !settings.containsKey(key)) {
        return OptionalDouble.empty();
      }
      double value = Numbers.finiteOrNaN(String.valueOf(settings.get(key)));
      if (Double.isNaN(value)) {
        throw new DescriptionException(
            place, key + " is '" + settings.get(key) + "'; it must be a finite number");
      }
      return OptionalDouble.of(value);
    }
  }
}
