package rosjava.ert.node.convert.request;

import java.time.Duration;
import java.util.List;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;

/** Turns a {@code MotionPlanRequest} into the planner's problem, with MoveIt's defaults. */
public final class PlanRequests {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(1);

  private static final Duration LONGEST_TIMEOUT = Duration.ofDays(1);

  /** A start is at rest if full acceleration would stop each joint in this time. */
  private static final double NOISE_SECONDS = 0.02;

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
    PlannerId planner =
        PlannerNames.BUILT_IN.resolve(request.pipelineId(), group.name(), request.plannerId());
    var problem =
        new PlanRequest(
            start.scene(),
            group,
            planner.keepsShape()
                ? FixedPathMessages.goals(request, planner, group, start)
                : ConstraintMessages.goals(request.goalConstraints(), start),
            path(FixedPathMessages.path(request, planner), start),
            planner,
            timeout(request.allowedPlanningTime()),
            scale("max_velocity_scaling_factor", request.maxVelocityScalingFactor()),
            scale("max_acceleration_scaling_factor", request.maxAccelerationScalingFactor()),
            KinematicsRequests.speedLimit(
                request.maxCartesianSpeed(), request.cartesianSpeedLimitedLink(), group, start),
            List.of());
    return Refusal.within(
        "start_state",
        MoveItErrorCodes.INVALID_ROBOT_STATE,
        () -> withVelocities(problem, request.startState().jointState()));
  }

  /** Clients copy joint_states into a start state, and a standing robot reports some noise. */
  private static PlanRequest withVelocities(PlanRequest problem, JointState joints) {
    if (joints.velocity().stream().allMatch(velocity -> velocity == 0)) {
      return problem;
    }
    if (joints.velocity().size() != joints.name().size()) {
      throw new Refusal(
          joints.name().size()
              + " joint names come with "
              + joints.velocity().size()
              + " velocities");
    }
    double[] velocities = new double[problem.group().size()];
    boolean stands = true;
    for (int j = 0; j < velocities.length; j++) {
      Joint joint = problem.group().joints().get(j);
      int index = joints.name().indexOf(joint.name());
      velocities[j] = index < 0 ? 0 : joints.velocity().get(index);
      stands &= Math.abs(velocities[j]) <= NOISE_SECONDS * joint.limits().acceleration();
    }
    return stands ? problem : problem.withStartVelocities(velocities);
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
