package rosjava.ert.node.convert;

import java.time.Duration;
import java.util.List;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.planning.PlanRequest;
import rosjava.ert.planning.PlannerId;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.Scene;

/** Turns a {@code MotionPlanRequest} into the planner's problem, with MoveIt's defaults. */
public final class PlanRequests {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(1);

  /** Stands in for any longer time, infinity included, so that deadlines cannot overflow. */
  private static final Duration LONGEST_TIMEOUT = Duration.ofDays(1);

  /** At this share of the limits a reach takes about a day. */
  private static final double SMALLEST_SCALE = 1e-4;

  private PlanRequests() {}

  /**
   * The problem in this scene, with the request's start state laid over it.
   *
   * @throws Refusal if the request is malformed or asks for something that is not supported
   */
  public static PlanRequest fromMessage(MotionPlanRequest request, MoveItScene scene) {
    Group group = group(request.groupName(), scene.scene().robot());
    requireSupported(request);
    Scene start =
        Refusal.within(
            "start_state",
            MoveItErrorCodes.INVALID_ROBOT_STATE,
            () -> RobotStates.apply(scene, request.startState(), false).scene());
    return new PlanRequest(
        start,
        group,
        Goals.fromMessages(request.goalConstraints()),
        planner(request.plannerId()),
        timeout(request.allowedPlanningTime()),
        scale("max_velocity_scaling_factor", request.maxVelocityScalingFactor()),
        scale("max_acceleration_scaling_factor", request.maxAccelerationScalingFactor()));
  }

  private static Group group(String name, RobotModel robot) {
    return robot
        .group(name)
        .orElseThrow(
            () ->
                new Refusal(
                    MoveItErrorCodes.INVALID_GROUP_NAME,
                    "%s has no group named '%s'; its groups are %s"
                        .formatted(
                            robot.name(),
                            name,
                            robot.groups().stream().map(Group::name).toList())));
  }

  private static void requireSupported(MotionPlanRequest request) {
    requireEmpty("path_constraints", request.pathConstraints());
    request
        .trajectoryConstraints()
        .constraints()
        .forEach(c -> requireEmpty("trajectory_constraints", c));
    if (!(request.maxCartesianSpeed() <= 0)) {
      throw new Refusal(
          "max_cartesian_speed is "
              + request.maxCartesianSpeed()
              + " m/s, but it is not supported; use max_velocity_scaling_factor");
    }
    // Other pipelines promise a kind of path, such as a straight line, which ours do not keep to.
    if (!List.of("", "ompl").contains(request.pipelineId())) {
      throw new Refusal(
          "pipeline_id '" + request.pipelineId() + "' is not supported; leave it empty");
    }
  }

  private static void requireEmpty(String field, Constraints constraints) {
    List<String> kinds = Goals.kindsIn(constraints);
    if (!kinds.isEmpty()) {
      throw new Refusal(
          field
              + " are not supported, and the request has "
              + String.join(" and ", kinds)
              + " there");
    }
  }

  /** Takes {@code id} or {@code group[id]}. As in MoveIt, an unknown id gets the default. */
  private static PlannerId planner(String id) {
    int bracket = id.indexOf('[');
    String label =
        bracket >= 0 && id.endsWith("]") ? id.substring(bracket + 1, id.length() - 1) : id;
    return PlannerId.named(label).orElse(PlannerId.ERT_CONNECT);
  }

  private static Duration timeout(double seconds) {
    requireNumber("allowed_planning_time", seconds);
    return seconds <= 0
        ? DEFAULT_TIMEOUT
        : Duration.ofNanos(
            Math.round(Math.min(seconds, (double) LONGEST_TIMEOUT.toSeconds()) * 1e9));
  }

  private static double scale(String field, double factor) {
    requireNumber(field, factor);
    if (factor > 0 && factor < SMALLEST_SCALE) {
      throw new Refusal(field + " is " + factor + "; the least is " + SMALLEST_SCALE);
    }
    return factor > 0 && factor <= 1 ? factor : 1;
  }

  private static void requireNumber(String field, double value) {
    if (Double.isNaN(value)) {
      throw new Refusal(field + " is NaN");
    }
  }
}
