package rosjava.ert.node.execution;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * An entry of MoveIt's {@code controller_list}.
 *
 * @param action the name of its action server
 * @param type such as {@code FollowJointTrajectory}
 * @param preferred its {@code default} flag
 */
public record Controller(
    String name, String action, String type, List<String> joints, boolean preferred) {

  public Controller {
    joints = List.copyOf(joints);
  }

  /**
   * Reads the list as the parameter server or a YAML file gives it.
   *
   * @param source what error messages call it
   */
  public static List<Controller> parseList(String source, Object list) {
    if (!(list instanceof List<?> entries)) {
      throw new IllegalArgumentException(source + " must be a list of controllers, not " + list);
    }
    return entries.stream().map(entry -> parse(source, entry)).toList();
  }

  boolean followsTrajectories() {
    return type.equals("FollowJointTrajectory");
  }

  private static Controller parse(String source, Object entry) {
    if (!(entry instanceof Map<?, ?> keys
        && keys.get("name") instanceof String name
        && keys.get("type") instanceof String type
        && keys.get("joints") instanceof List<?> joints)) {
      throw new IllegalArgumentException(
          source + ": a controller needs a name, a type and a list of joints, but one is " + entry);
    }
    for (String key : List.of("path_tolerance", "goal_tolerance", "goal_time_tolerance")) {
      if (keys.containsKey(key)) {
        throw new IllegalArgumentException(
            source + ": " + key + " of " + name + " is not supported; set it on the controller");
      }
    }
    String namespace = Objects.toString(keys.get("action_ns"), "");
    return new Controller(
        name,
        namespace.isEmpty() ? name : name + "/" + namespace,
        type,
        joints.stream().map(String::valueOf).toList(),
        Boolean.parseBoolean(String.valueOf(keys.get("default"))));
  }
}
