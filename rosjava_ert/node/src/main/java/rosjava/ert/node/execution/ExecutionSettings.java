package rosjava.ert.node.execution;

import java.util.List;
import rosjava.ert.ros.ParameterTree;

/**
 * MoveIt's settings for execution, with its defaults.
 *
 * @param startTolerance how far the first point may be from the robot, in radians or metres
 * @param durationScale a motion may take its duration times this, plus {@code marginSeconds}
 */
public record ExecutionSettings(
    boolean allowed,
    List<Controller> controllers,
    double startTolerance,
    boolean monitorDuration,
    double durationScale,
    double marginSeconds) {
  static final double DEFAULT_START_TOLERANCE = 0.01;

  private static final String PREFIX = "~trajectory_execution/";

  /** Reads the node's private parameters. */
  public static ExecutionSettings read(ParameterTree parameters, List<Controller> controllers) {
    return new ExecutionSettings(
        parameters.getBoolean("~allow_trajectory_execution", true),
        controllers,
        amount(parameters, "allowed_start_tolerance", DEFAULT_START_TOLERANCE),
        parameters.getBoolean(PREFIX + "execution_duration_monitoring", true),
        amount(parameters, "allowed_execution_duration_scaling", 1.1),
        amount(parameters, "allowed_goal_duration_margin", 0.5));
  }

  /** How long a motion of this duration may take, in seconds. */
  double allowedSeconds(double duration) {
    return monitorDuration ? duration * durationScale + marginSeconds : Double.POSITIVE_INFINITY;
  }

  private static double amount(ParameterTree parameters, String name, double fallback) {
    double value = parameters.getDouble(PREFIX + name, fallback);
    if (!(value >= 0)) {
      throw new IllegalArgumentException(PREFIX + name + " is " + value + "; it must be 0 or more");
    }
    return value;
  }
}
