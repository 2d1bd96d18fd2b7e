package rosjava.ert.planning.description;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.Flags;
import rosjava.ert.text.InputException;
import rosjava.ert.text.Numbers;
import rosjava.ert.text.Spelling;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;
import rosjava.ert.text.YamlNode.Mapping;

/** MoveIt's {@code joint_limits.yaml}, which is laid over the limits of the URDF. Immutable. */
public final class JointLimits {
  public static final JointLimits NONE = new JointLimits(Map.of(), Set.of());

  /**
   * From has_effort_limits on, they are MoveIt's or ros_control's too, and have no bearing on our
   * plans.
   */
  private static final List<String> KEYS =
      List.of(
          "has_position_limits",
          "min_position",
          "max_position",
          "has_velocity_limits",
          "max_velocity",
          "has_acceleration_limits",
          "max_acceleration",
          "has_deceleration_limits",
          "max_deceleration",
          "has_jerk_limits",
          "max_jerk",
          "has_effort_limits",
          "max_effort",
          "angle_wraparound",
          "has_soft_limits",
          "k_position",
          "k_velocity",
          "soft_lower_limit",
          "soft_upper_limit");

  /** Files often repeat the URDF's range with fewer digits. */
  private static final double ROUNDING = 1e-3;

  private final Map<String, Entry> entries;

  /** The joints that the user has named, and so has not misspelt. */
  private final Set<String> named;

  private JointLimits(Map<String, Entry> entries, Set<String> named) {
    this.named = Set.copyOf(named);
    this.entries = Map.copyOf(entries);
  }

  /** Parses the file, which holds the key {@code joint_limits}. */
  public static JointLimits parse(TextSource yaml) {
    Mapping top = keysOf(YamlNode.parse(yaml), "");
    for (YamlNode.Entry entry : top.entries()) {
      if (entry.value() instanceof Mapping stray
          && KEYS.stream().anyMatch(key -> stray.get(key).isPresent())) {
        throw entry.key().error(entry.key().text() + " must be indented under joint_limits");
      }
    }
    return of(
        top.get("joint_limits").orElseThrow(() -> top.error("the key 'joint_limits' is missing")));
  }

  /**
   * Takes what stands under {@code joint_limits}: a map of settings for each joint name.
   *
   * @param name what messages call it, such as the parameter's name
   */
  public static JointLimits of(String name, Map<?, ?> joints) {
    return of(YamlNode.of(TextSource.of(name, ""), joints));
  }

  private static JointLimits of(YamlNode joints) {
    Map<String, Entry> entries = new HashMap<>();
    for (YamlNode.Entry joint : keysOf(joints, "joint_limits: ").entries()) {
      Entry entry = Entry.of(joint.key(), joint.value());
      if (entry.setsAnything()) {
        entries.put(joint.key().text(), entry);
      }
    }
    return new JointLimits(entries, entries.keySet());
  }

  /** The same limits, of which those of some joints are defaults and not the user's. */
  public JointLimits withDefaultsFor(Predicate<String> joints) {
    return new JointLimits(
        entries, named.stream().filter(joints.negate()).collect(Collectors.toSet()));
  }

  /** Refuses a name that is no joint's but nearly is: the joint meant would go too fast. */
  void requireNoneMisspelt(RobotModel robot) {
    List<String> unset =
        robot.movableJoints().stream().map(Joint::name).filter(j -> !named.contains(j)).toList();
    entries.forEach(
        (name, entry) -> {
          if (robot.jointIndex(name) < 0 && Spelling.nearest(name, unset).isPresent()) {
            throw new InputException(
                entry.place, "the robot has no such joint; " + Spelling.advice(name, unset));
          }
        });
  }

  /** The joints for which a limit is set. */
  Set<String> jointNames() {
    return entries.keySet();
  }

  /** Rates replace those of the URDF; positions can only narrow its range. */
  Joint.Limits applyTo(String joint, Joint.Limits urdf, Consumer<String> warnings) {
    Entry entry = entries.get(joint);
    if (entry == null) {
      return urdf;
    }
    double lower = urdf.lower();
    double upper = urdf.upper();
    if (Double.isFinite(upper)) {
      lower = Math.max(lower, entry.lower.orElse(lower));
      upper = Math.min(upper, entry.upper.orElse(upper));
      if (entry.lower.orElse(lower) < lower - ROUNDING
          || entry.upper.orElse(upper) > upper + ROUNDING) {
        warnings.accept(
            "%s: positions cannot widen the URDF's range, so it is %s to %s; widen it in the URDF"
                .formatted(entry.place, lower, upper));
      }
    } else if (entry.lower.isPresent() || entry.upper.isPresent()) {
      warnings.accept(
          entry.place
              + ": a continuous joint has no position limits; make it revolute in the URDF");
    }
    if (lower > upper) {
      throw new InputException(
          entry.place, "no position is left between " + lower + " and " + upper);
    }
    double acceleration = entry.acceleration.orElse(urdf.acceleration());
    return new Joint.Limits(
        lower,
        upper,
        entry.velocity.orElse(urdf.velocity()),
        acceleration,
        entry.deceleration.orElse(acceleration),
        entry.jerk.orElse(urdf.jerk()),
        urdf.velocityGiven() || entry.velocity.isPresent(),
        entry.acceleration.isPresent());
  }

  private static Mapping keysOf(YamlNode node, String path) {
    if (node instanceof Mapping mapping) {
      return mapping;
    }
    if (node instanceof YamlNode.Scalar scalar && scalar.isNull()) {
      return new Mapping(node.source(), node.line(), List.of());
    }
    throw node.error(path + "expected keys with values");
  }

  private record Entry(
      String place,
      OptionalDouble lower,
      OptionalDouble upper,
      OptionalDouble velocity,
      OptionalDouble acceleration,
      OptionalDouble deceleration,
      OptionalDouble jerk) {

    static Entry of(YamlNode.Scalar joint, YamlNode node) {
      String path = joint.text() + ": ";
      Mapping settings = keysOf(node, path).allowing(KEYS, path);
      return new Entry(
          joint.source().place(joint.line()) + ": " + joint.text(),
          position(settings, path, "min_position"),
          position(settings, path, "max_position"),
          rate(settings, path, "has_velocity_limits", "max_velocity"),
          rate(settings, path, "has_acceleration_limits", "max_acceleration"),
          // Pilz writes a deceleration negative, and takes 0 for none.
          limit(settings, path, "has_deceleration_limits", "max_deceleration").stream()
              .map(Math::abs)
              .filter(rate -> rate > 0)
              .findAny(),
          jerk(settings, path));
    }

    boolean setsAnything() {
      return Stream.of(lower, upper, velocity, acceleration, deceleration, jerk)
          .anyMatch(OptionalDouble::isPresent);
    }

    /** MoveIt takes positions whatever their flag says, but a range of 0 to 0 is a filler. */
    private static OptionalDouble position(Mapping settings, String path, String key) {
      OptionalDouble flagged = limit(settings, path, "has_position_limits", key);
      boolean filler =
          Stream.of("min_position", "max_position")
              .allMatch(end -> number(settings, path, end).orElse(1) == 0);
      return filler ? flagged : number(settings, path, key);
    }

    /** MoveIt 1 reads no jerk, so a file may hold a 0 that nobody meant as a limit. */
    private static OptionalDouble jerk(Mapping settings, String path) {
      return limit(settings, path, "has_jerk_limits", "max_jerk").orElse(0) == 0
          ? OptionalDouble.empty()
          : rate(settings, path, "has_jerk_limits", "max_jerk");
    }

    private static OptionalDouble rate(Mapping settings, String path, String flag, String key) {
      OptionalDouble rate = limit(settings, path, flag, key);
      if (rate.orElse(1) <= 0) {
        YamlNode given = settings.get(key).orElseThrow();
        throw given.error(
            "%s%s is %s; make it positive, or set %s false"
                .formatted(path, key, given.plain(), flag));
      }
      return rate;
    }

    /** A value counts unless its flag is false. */
    private static OptionalDouble limit(Mapping settings, String path, String flag, String key) {
      boolean on = settings.get(flag).map(v -> read(v, path + flag, Flags::parse)).orElse(true);
      return on ? number(settings, path, key) : OptionalDouble.empty();
    }

    private static OptionalDouble number(Mapping settings, String path, String key) {
      return settings.get(key).stream()
          .mapToDouble(value -> read(value, path + key, Numbers::parse))
          .findAny();
    }

    private static <T> T read(YamlNode value, String path, Function<String, T> parser) {
      if (!(value instanceof YamlNode.Scalar scalar)) {
        throw value.error(path + ": expected a single value");
      }
      try {
        return parser.apply(scalar.text());
      } catch (IllegalArgumentException e) {
        throw value.error(path + ": " + e.getMessage());
      }
    }
  }
}
