package rosjava.ert.node.setup;

import static rosjava.ert.node.setup.ParameterValues.at;
import static rosjava.ert.node.setup.ParameterValues.keys;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.planning.description.CartesianLimitsReader;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.Padding;

/**
 * What lies under {@code robot_description_planning}. Faults are {@link IllegalArgumentException}s.
 *
 * @param name what messages call it
 */
public record PlanningParameters(String name, Map<?, ?> values) {
  public JointLimits jointLimits() {
    return JointLimits.of(name + "/joint_limits", map("joint_limits"));
  }

  /** The robot with its Cartesian limits and its {@code default_collision_operations}. */
  public RobotModel applyTo(RobotModel robot) {
    RobotModel limited =
        at(values, "cartesian_limits")
            .map(limits -> CartesianLimitsReader.read(name + "/cartesian_limits", limits))
            .map(robot::withCartesianLimits)
            .orElse(robot);
    return at(values, "default_collision_operations")
        .map(
            operations ->
                limited.withAllowedCollisions(edit(robot.allowedCollisions(), operations)))
        .orElse(limited);
  }

  public Padding padding(RobotModel robot) {
    return new Padding(byLink(robot, "padding", 0), byLink(robot, "scale", 1));
  }

  private AllowedCollisions edit(AllowedCollisions matrix, Object operations) {
    Map<AllowedCollisions.Pair, Boolean> pairs = new HashMap<>(matrix.pairs());
    for (Object entry : operations instanceof List<?> list ? list : List.of(operations)) {
      if (!(at(entry, "object1").orElse(0) instanceof String first
          && at(entry, "object2").orElse(0) instanceof String second
          && at(entry, "operation").orElse(0) instanceof String operation
          && operation.matches("enable|disable"))) {
        throw new IllegalArgumentException(
            "%s/default_collision_operations has %s; each needs object1, object2 and the operation enable or disable"
                .formatted(name, entry));
      }
      pairs.put(new AllowedCollisions.Pair(first, second), operation.equals("disable"));
    }
    return new AllowedCollisions(pairs, matrix.defaults());
  }

  private Map<String, Double> byLink(RobotModel robot, String kind, double neutral) {
    String key = "default_robot_" + kind;
    double common = at(values, key).map(value -> number(key, value)).orElse(neutral);
    Map<String, Double> amounts = new HashMap<>();
    robot.links().forEach(link -> amounts.put(link.name(), common));
    String byLink = "default_robot_link_" + kind;
    map(byLink)
        .forEach((link, value) -> amounts.put(link.toString(), number(byLink + "/" + link, value)));
    return amounts;
  }

  private Map<?, ?> map(String key) {
    return keys(name + "/" + key, at(values, key).orElse(Map.of()));
  }

  private double number(String key, Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException(
        "parameter %s/%s is '%s', but must be a number".formatted(name, key, value));
  }
}
