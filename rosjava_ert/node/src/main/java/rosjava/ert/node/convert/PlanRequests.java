package rosjava.ert.node.convert;

import java.time.Duration;
import java.util.List;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.planning.ConstraintSet;
import rosjava.ert.planning.PlanRequest;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;

/** Turns a {@code MotionPlanRequest} into the planner's problem, with MoveIt's defaults. */
public final class PlanRequests {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(1);

  private static final Duration LONGEST_TIMEOUT = Duration.ofDays(1);

  private PlanRequests() {}

  /**
   * The problem in this scene, with the request's start state laid over it.
   *
   * @throws Refusal if the request is malformed or asks for something that is not supported
   */
  public static PlanRequest fromMessage(MotionPlanRequest request, MoveItScene scene) {
    Group group = group(request.groupName(), scene.scene().robot());
    requireSupported(request);
    MoveItScene start = laidOver(scene, "start_state", request.startState());
    return new PlanRequest(
        start.scene(),
        group,
        ConstraintMessages.goals(request.goalConstraints(), start),
        path(request.pathConstraints(), start),
        PlannerNames.BUILT_IN.resolve(request.pipelineId(), group.name(), request.plannerId()),
        timeout(request.allowedPlanningTime()),
        scale("max_velocity_scaling_factor", request.maxVelocityScalingFactor()),
        scale("max_acceleration_scaling_factor", request.maxAccelerationScalingFactor()),
        KinematicsRequests.speedLimit(
            request.maxCartesianSpeed(), request.cartesianSpeedLimitedLink(), group, start),
        List.of());
  }

  /** The scene with the state in a request's field laid over it. */
  static MoveItScene laidOver(MoveItScene scene, String field, RobotState state) {
    return Refusal.within(
        field, MoveItErrorCodes.INVALID_ROBOT_STATE, () -> RobotStates.apply(scene, state, false));
  }

  /** The field {@code path_constraints} of any request. */
  public static ConstraintSet path(Constraints message, MoveItScene scene) {
    return Refusal.within("path_constraints", () -> ConstraintMessages.fromMessage(message, scene));
  }

  public static Group group(String name, RobotModel robot) {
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
    if (!request.trajectoryConstraints().constraints().stream()
        .allMatch(c -> c.withName("").equals(Constraints.DEFAULT))) {
      throw new Refusal("trajectory_constraints are not supported; use path_constraints");
    }
  }

  /** The time that {@code allowed_planning_time} gives. */
  public static Duration timeout(double seconds) {
    requireNumber("allowed_planning_time", seconds);
    if (seconds > LONGEST_TIMEOUT.toSeconds()) {
      throw new Refusal(
          "allowed_planning_time is %s s, over the limit of %s"
              .formatted(seconds, LONGEST_TIMEOUT.toSeconds()));
    }
    return seconds <= 0 ? DEFAULT_TIMEOUT : Duration.ofNanos(Math.round(seconds * 1e9));
  }

  private static double scale(String field, double factor) {
    requireNumber(field, factor);

    return factor > 0 && factor <= 1 ? factor : 1;
  }

  private static void requireNumber(String field, double value) {
    if (Double.isNaN(value)) {
      throw new Refusal(field + " is NaN");
    }
  }
}
