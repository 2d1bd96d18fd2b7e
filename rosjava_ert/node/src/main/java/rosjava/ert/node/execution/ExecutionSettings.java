package rosjava.ert.node.execution;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.ros.ParameterTree;

/**
 * MoveIt's settings for execution, with its defaults.
 *
 * @param startTolerance how far the first point may be from the robot, in radians or metres
 * @param durationScale a motion may take its duration times this, plus {@code marginSeconds}
 */
public record ExecutionSettings(
    boolean allowed,
    ControllerSource source,
    double startTolerance,
    Map<String, Double> jointStartTolerances,
    boolean monitorDuration,
    double durationScale,
    double marginSeconds,
    int replanAttempts) {
  static final double DEFAULT_START_TOLERANCE = 0.01;

  private static final String PREFIX = "~trajectory_execution/";

  /** Reads the node's private parameters. */
  public static ExecutionSettings read(ParameterTree parameters, List<Controller> controllers) {
    return read(parameters, new ControllerSource.Fixed(controllers), true);
  }

  /** The same; but unless {@code allowed}, no parameter lets the robot move. */
  public static ExecutionSettings read(
      ParameterTree parameters, ControllerSource source, boolean allowed) {
    return new ExecutionSettings(
        parameters.getBoolean("~allow_trajectory_execution", true) && allowed,
        source,
        amount(parameters, "allowed_start_tolerance", DEFAULT_START_TOLERANCE),
        amounts(parameters, PREFIX + "joints_allowed_start_tolerance"),
        parameters.getBoolean(PREFIX + "execution_duration_monitoring", true),
        amount(parameters, "allowed_execution_duration_scaling", 1.1),
        amount(parameters, "allowed_goal_duration_margin", 0.5),
        Math.max(1, parameters.getInteger("~plan_execution/max_replan_attempts", 5)));
  }

  /** These settings with the time that one controller is allowed, where its entry gives its own. */
  ExecutionSettings of(Controller controller) {
    return new ExecutionSettings(
        allowed,
        source,
        startTolerance,
        jointStartTolerances,
        monitorDuration,
        controller.tolerances().durationScale().orElse(durationScale),
        controller.tolerances().marginSeconds().orElse(marginSeconds),
        replanAttempts);
  }

  /** Those that are known now. With ros_control, they change as it starts and stops them. */
  public List<Controller> controllers() {
    return source.controllers();
  }

  /** What may be missing when no controller has some joint. It may be empty. */
  public String controllerAdvice() {
    return source.advice();
  }

  double startToleranceOf(String joint) {
    return jointStartTolerances.getOrDefault(joint, startTolerance);
  }

  /** Whether some FollowJointTrajectory controller has this joint. */
  boolean followsTrajectories(String joint) {
    return controllers().stream()
        .anyMatch(c -> c.followsTrajectories() && c.joints().contains(joint));
  }

  /** The failure of a motion that has taken too long, if it has. Both times are in seconds. */
  Optional<Outcome> overrun(double duration, double taken) {
    double allowed = duration * durationScale + marginSeconds;
    if (!monitorDuration || taken <= allowed) {
      return Optional.empty();
    }
    String cause =
        String.format(
            Locale.ROOT, "a motion of %.2f s has not ended after %.2f s", duration, allowed);
    return Optional.of(new Outcome(MoveItErrorCodes.TIMED_OUT, cause));
  }

  private static Map<String, Double> amounts(ParameterTree parameters, String name) {
    Object given = parameters.get(name).orElse(Map.of());
    if (!(given instanceof Map<?, ?> entries)) {
      throw new IllegalArgumentException(name + " must hold joints with numbers, not " + given);
    }
    Map<String, Double> amounts = new HashMap<>();
    entries.forEach((key, value) -> amounts.put(key.toString(), amount(name + "/" + key, value)));
    return Map.copyOf(amounts);
  }

  private static double amount(ParameterTree parameters, String name, double fallback) {
    return amount(PREFIX + name, parameters.getDouble(PREFIX + name, fallback));
  }

  static double amount(String name, Object value) {
    if (value instanceof Number number && number.doubleValue() >= 0) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException(name + " is " + value + "; it must be 0 or more");
  }
}
