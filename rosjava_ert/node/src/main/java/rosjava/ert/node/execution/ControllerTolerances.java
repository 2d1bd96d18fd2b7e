package rosjava.ert.node.execution;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.control_msgs.JointTolerance;
import rosjava.ert.text.Numbers;

/**
 * What an entry of {@code controller_list} allows its controller. The first three go into each
 * FollowJointTrajectory goal, and the last two replace those of {@link ExecutionSettings}.
 *
 * @param path empty, or one for each of the controller's joints, since some controllers ignore a
 *     shorter list; 0 leaves a tolerance to the controller, and -1 lifts it
 * @param goal the same, for the end of the motion
 * @param goalSeconds how late the goal may be reached; 0 leaves it to the controller
 */
public record ControllerTolerances(
    List<JointTolerance> path,
    List<JointTolerance> goal,
    double goalSeconds,
    Optional<Double> durationScale,
    Optional<Double> marginSeconds) {
  public static final ControllerTolerances NONE =
      new ControllerTolerances(List.of(), List.of(), 0, Optional.empty(), Optional.empty());

  private static final List<String> QUANTITIES = List.of("position", "velocity", "acceleration");

  /** Reads the keys of the entry that messages call {@code place}. */
  static ControllerTolerances parse(String place, Map<?, ?> keys, List<String> joints) {
    return new ControllerTolerances(
        perJoint(place + ": path_tolerance", keys.get("path_tolerance"), joints),
        perJoint(place + ": goal_tolerance", keys.get("goal_tolerance"), joints),
        amount(place, keys, "goal_time_tolerance").orElse(0.0),
        amount(place, keys, "allowed_execution_duration_scaling"),
        amount(place, keys, "allowed_goal_duration_margin"));
  }

  private static Optional<Double> amount(String place, Map<?, ?> keys, String key) {
    String name = place + ": " + key;
    return Optional.ofNullable(keys.get(key))
        .map(value -> ExecutionSettings.amount(name, number(name, value)));
  }

  /** MoveIt takes a map by quantity, or a list with an item for each joint. */
  private static List<JointTolerance> perJoint(
      String place, @Nullable Object given, List<String> joints) {
    if (given == null) {
      return List.of();
    }
    double[][] table = new double[joints.size()][QUANTITIES.size()];
    if (given instanceof Map<?, ?> byQuantity) {
      byQuantity.forEach((key, values) -> fillColumn(place, table, quantity(place, key), values));
    } else if (given instanceof List<?> items) {
      items.forEach(item -> fillRow(place, table, joints, item));
    } else {
      throw new IllegalArgumentException(
          "%s is %s; write it as {position: %s}".formatted(place, given, given));
    }
    return IntStream.range(0, table.length)
        .mapToObj(i -> new JointTolerance(joints.get(i), table[i][0], table[i][1], table[i][2]))
        .toList();
  }

  private static void fillColumn(String place, double[][] table, int column, Object values) {
    if (values instanceof List<?> list && list.size() != table.length) {
      throw new IllegalArgumentException(
          "%s has %s values for %s joints".formatted(place, list.size(), table.length));
    }
    for (int i = 0; i < table.length; i++) {
      table[i][column] = number(place, values instanceof List<?> list ? list.get(i) : values);
    }
  }

  private static void fillRow(String place, double[][] table, List<String> joints, Object item) {
    if (!(item instanceof Map<?, ?> keys && joints.contains(String.valueOf(keys.get("name"))))) {
      throw new IllegalArgumentException(place + ": " + item + " names none of " + joints);
    }
    double[] row = table[joints.indexOf(String.valueOf(keys.get("name")))];
    keys.forEach(
        (key, value) -> {
          if (!key.equals("name")) {
            row[quantity(place, key)] = number(place, value);
          }
        });
  }

  private static int quantity(String place, Object key) {
    int column = QUANTITIES.indexOf(String.valueOf(key));
    if (column < 0) {
      throw new IllegalArgumentException(place + " takes " + QUANTITIES + ", not " + key);
    }
    return column;
  }

  private static double number(String place, Object value) {
    try {
      return Numbers.parse(String.valueOf(value));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
    }
  }
}
