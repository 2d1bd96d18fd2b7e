package rosjava.ert.node.execution;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entry of MoveIt's {@code controller_list}.
 *
 * @param action the name of its action server
 * @param type such as {@code FollowJointTrajectory}
 * @param preferred its {@code default} flag
 */
public record Controller(
    String name,
    String action,
    String type,
    List<String> joints,
    boolean preferred,
    Gripper gripper) {

  /**
   * The keys that count only for a GripperCommand controller.
   *
   * @param parallel the command is the sum of the joints; otherwise it is {@code commandJoint}
   * @param maxEffort for a trajectory that gives none; 0 leaves it to the controller
   * @param allowFailure an aborted goal is a success, as when the fingers stall on an object
   */
  public record Gripper(
      boolean parallel, String commandJoint, double maxEffort, boolean allowFailure) {}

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

  boolean isGripper() {
    return type.equals("GripperCommand");
  }

  private static Controller parse(String source, Object entry) {
    if (!(entry instanceof Map<?, ?> keys
        && keys.get("name") instanceof String name
        && keys.get("type") instanceof String type
        && keys.get("joints") instanceof List<?> joints
        && !joints.isEmpty())) {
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
        flag(keys, "default"),
        new Gripper(
            flag(keys, "parallel"),
            Objects.toString(keys.get("command_joint"), String.valueOf(joints.get(0))),
            effort(source + ": max_effort of " + name, keys.get("max_effort")),
            flag(keys, "allow_failure")));
  }

  private static boolean flag(Map<?, ?> keys, String key) {
    return List.of("true", "1").contains(String.valueOf(keys.get(key)).toLowerCase(Locale.ROOT));
  }

  private static double effort(String name, @Nullable Object given) {
    return given == null ? 0 : ExecutionSettings.amount(name, given);
  }
}
