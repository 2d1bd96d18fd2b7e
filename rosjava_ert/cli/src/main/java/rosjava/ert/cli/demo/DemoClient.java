package rosjava.ert.cli.demo;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.moveit_msgs.ApplyPlanningScene;
import rosjava.ert.messages.moveit_msgs.BoundingVolume;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.ExecuteTrajectoryAction;
import rosjava.ert.messages.moveit_msgs.GetMotionPlan;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MotionPlanResponse;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.OrientationConstraint;
import rosjava.ert.messages.moveit_msgs.PickupAction;
import rosjava.ert.messages.moveit_msgs.PlaceAction;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.PlanningSceneWorld;
import rosjava.ert.messages.moveit_msgs.PositionConstraint;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.convert.Poses;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.RosException;
import rosjava.ert.ros.ServiceClient;
import rosjava.ert.ros.action.ActionClient;
import rosjava.ert.ros.action.ClientGoal;
import rosjava.ert.ros.action.GoalState;
import rosjava.ert.ros.action.Outcome;

/** Speaks to {@code move_group} as any MoveIt client does. One thread only. */
final class DemoClient {
  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  static final double PLANNING_SECONDS = 5;
  private static final double JOINT_TOLERANCE = 1e-4;

  /** In metres and in radians. */
  private static final double POSE_TOLERANCE = 1e-3;

  /** A goal that is walled in holds up the next one for this long. */
  private static final double PREVIEW_SECONDS = 1;

  private static final long STOP_CHECK_MILLIS = 20;

  private final Node node;
  private final ServiceClient<GetMotionPlan.Request, GetMotionPlan.Response> planner;
  private final ActionClient<MoveGroupAction.Goal, MoveGroupAction.Result, ?> mover;
  private final ActionClient<PickupAction.Goal, PickupAction.Result, ?> picker;
  private final ActionClient<PlaceAction.Goal, PlaceAction.Result, ?> placer;
  private final ActionClient<ExecuteTrajectoryAction.Goal, ExecuteTrajectoryAction.Result, ?>
      executor;

  DemoClient(Node node) throws InterruptedException {
    this.node = node;
    planner = node.newServiceClient("plan_kinematic_path", GetMotionPlan.TYPE);
    mover = new ActionClient<>(node, "move_group", MoveGroupAction.TYPE);
    picker = new ActionClient<>(node, "pickup", PickupAction.TYPE);
    placer = new ActionClient<>(node, "place", PlaceAction.TYPE);
    executor = new ActionClient<>(node, "execute_trajectory", ExecuteTrajectoryAction.TYPE);
    if (!(planner.waitForService(TIMEOUT)
        && mover.waitForServer(TIMEOUT)
        && picker.waitForServer(TIMEOUT)
        && executor.waitForServer(TIMEOUT)
        && placer.waitForServer(TIMEOUT))) {
      throw new RosException("cannot connect to move_group; the master must be on this computer");
    }
  }

  void add(List<CollisionObject> objects) {
    PlanningScene diff =
        PlanningScene.DEFAULT
            .withIsDiff(true)
            .withObjectColors(objects.stream().map(Shelf::colourOf).toList())
            .withRobotState(PlanningScene.DEFAULT.robotState().withIsDiff(true))
            .withWorld(PlanningSceneWorld.DEFAULT.withCollisionObjects(objects));
    try (var service = node.newServiceClient("apply_planning_scene", ApplyPlanningScene.TYPE)) {
      if (!service.call(new ApplyPlanningScene.Request(diff), TIMEOUT).success()) {
        throw new IllegalStateException("move_group refused the demo's scene");
      }
    }
  }

  /** Asks for a plan from where the robot is. Returns the cause if there is none. */
  Optional<String> plan(RobotState goal) {
    var response = planner.call(new GetMotionPlan.Request(request(goal)), TIMEOUT);
    int code = response.motionPlanResponse().errorCode().val();
    return code == MoveItErrorCodes.SUCCESS ? Optional.empty() : Optional.of("error code " + code);
  }

  /** A plan that takes the hand to a pose in the planning frame, if one is found soon. */
  Optional<RobotTrajectory> preview(Pose hand) {
    var ball = new SolidPrimitive(SolidPrimitive.SPHERE, List.of(POSE_TOLERANCE));
    var position =
        PositionConstraint.DEFAULT
            .withHeader(Poses.header(Shelf.FRAME))
            .withLinkName(Postures.HAND)
            .withConstraintRegion(
                new BoundingVolume(List.of(ball), List.of(hand), List.of(), List.of()));
    var orientation =
        OrientationConstraint.DEFAULT
            .withHeader(position.header())
            .withLinkName(Postures.HAND)
            .withOrientation(hand.orientation())
            .withAbsoluteXAxisTolerance(POSE_TOLERANCE)
            .withAbsoluteYAxisTolerance(POSE_TOLERANCE)
            .withAbsoluteZAxisTolerance(POSE_TOLERANCE);
    return preview(
        request(
            Constraints.DEFAULT
                .withPositionConstraints(List.of(position))
                .withOrientationConstraints(List.of(orientation))));
  }

  Optional<RobotTrajectory> preview(RobotState goal) {
    return preview(request(goal));
  }

  private Optional<RobotTrajectory> preview(MotionPlanRequest request) {
    var call = new GetMotionPlan.Request(request.withAllowedPlanningTime(PREVIEW_SECONDS));
    return Optional.of(planner.call(call, TIMEOUT).motionPlanResponse())
        .filter(response -> response.errorCode().val() == MoveItErrorCodes.SUCCESS)
        .map(MotionPlanResponse::trajectory);
  }

  /** Has a plan carried out, until told to stop. Returns the cause if it did not get to the end. */
  Optional<String> execute(RobotTrajectory plan, BooleanSupplier stop) {
    var goal = executor.sendGoal(new ExecuteTrajectoryAction.Goal(plan));
    var outcome = goal.outcome();
    while (!outcome.isDone() && !stop.getAsBoolean() && !node.isShutdown()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(STOP_CHECK_MILLIS));
    }
    if (!outcome.isDone()) {
      goal.cancel();
    }
    return failure(goal);
  }

  /** Has the robot moved to the goal. Returns the cause if it did not get there. */
  Optional<String> move(RobotState goal) {
    return failure(mover.sendGoal(MoveGroupAction.Goal.DEFAULT.withRequest(request(goal))));
  }

  Optional<String> pick(PickupAction.Goal goal) {
    return failure(picker.sendGoal(goal));
  }

  Optional<String> place(PlaceAction.Goal goal) {
    return failure(placer.sendGoal(goal));
  }

  private static <R> Optional<String> failure(ClientGoal<R> goal) {
    var timedOut = new Outcome<R>(GoalState.LOST, "no result in time", Optional.empty());
    var outcome =
        goal.outcome().completeOnTimeout(timedOut, TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
    return outcome.state() == GoalState.SUCCEEDED ? Optional.empty() : Optional.of(outcome.text());
  }

  private static MotionPlanRequest request(RobotState goal) {
    List<JointConstraint> joints =
        Postures.JOINTS.stream()
            .map(j -> new JointConstraint(j, goal.position(j), JOINT_TOLERANCE, JOINT_TOLERANCE, 1))
            .toList();
    return request(Constraints.DEFAULT.withJointConstraints(joints));
  }

  private static MotionPlanRequest request(Constraints goal) {
    return MotionPlanRequest.DEFAULT
        .withGroupName(Postures.GROUP)
        .withStartState(MotionPlanRequest.DEFAULT.startState().withIsDiff(true))
        .withGoalConstraints(List.of(goal))
        .withAllowedPlanningTime(PLANNING_SECONDS)
        .withMaxVelocityScalingFactor(1)
        .withMaxAccelerationScalingFactor(1);
  }
}
