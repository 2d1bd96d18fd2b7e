package rosjava.ert.node.execution;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import rosjava.ert.text.Flags;
import rosjava.ert.text.InputException;
import rosjava.ert.text.Numbers;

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
    Gripper gripper,
    ControllerTolerances tolerances) {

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

  /** A controller that keeps its own tolerances. */
  public Controller(
      String name,
      String action,
      String type,
      List<String> joints,
      boolean preferred,
      Gripper gripper) {
    this(name, action, type, joints, preferred, gripper, ControllerTolerances.NONE);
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
    // The Setup Assistant writes an entry even for a group that has no joint to move.
    return entries.stream()
        .filter(
            entry ->
                !(entry instanceof Map<?, ?> keys
                    && List.of(List.of(), "")
                        .contains(Objects.requireNonNullElse(keys.get("joints"), 0))))
        .map(entry -> parse(source, entry))
        .toList();
  }

  public boolean followsTrajectories() {
    return type.equalsIgnoreCase("FollowJointTrajectory");
  }

  public boolean isGripper() {
    return type.equalsIgnoreCase("GripperCommand");
  }

  private static Controller parse(String source, Object entry) {
    if (!(entry instanceof Map<?, ?> keys
        && keys.get("name") instanceof String name
        && keys.get("type") instanceof String type
        && keys.get("joints") instanceof List<?> joints)) {
      throw new IllegalArgumentException(
          source + ": a controller needs a name, a type and a list of joints, but one is " + entry);
    }
    List<String> jointNames = joints.stream().map(String::valueOf).toList();
    String namespace = Objects.toString(keys.get("action_ns"), "");
    return new Controller(
        name,
        namespace.isEmpty() ? name : name + "/" + namespace,
        type,
        jointNames,
        flag(source, keys, "default"),
        new Gripper(
            flag(source, keys, "parallel"),
            Objects.toString(keys.get("command_joint"), String.valueOf(joints.get(0))),
            ExecutionSettings.amount(
                source + ": max_effort of " + name,
                read(source, keys, "max_effort", Numbers::parse).orElse(0.0)),
            flag(source, keys, "allow_failure")),
        ControllerTolerances.parse(source + ": " + name, keys, jointNames));
  }

  private static boolean flag(String source, Map<?, ?> keys, String key) {
    return read(source, keys, key, Flags::parse).orElse(false);
  }

  private static <T> Optional<T> read(
      String source, Map<?, ?> keys, String key, Function<String, T> parser) {
    try {
      return Optional.ofNullable(keys.get(key)).map(String::valueOf).map(parser);
    } catch (IllegalArgumentException e) {
      throw new InputException(source, key + " of " + keys.get("name") + ": " + e.getMessage());
    }
  }
}
