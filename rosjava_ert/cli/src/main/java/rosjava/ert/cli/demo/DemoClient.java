package rosjava.ert.cli.demo;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.moveit_msgs.ApplyPlanningScene;
import rosjava.ert.messages.moveit_msgs.BoundingVolume;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.GetMotionPlan;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.OrientationConstraint;
import rosjava.ert.messages.moveit_msgs.PickupAction;
import rosjava.ert.messages.moveit_msgs.PlaceAction;
import rosjava.ert.messages.moveit_msgs.PlanningOptions;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.PlanningSceneWorld;
import rosjava.ert.messages.moveit_msgs.PositionConstraint;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.RosException;
import rosjava.ert.ros.ServiceClient;
import rosjava.ert.ros.action.ActionClient;
import rosjava.ert.ros.action.ClientGoal;
import rosjava.ert.ros.action.GoalOutcome;
import rosjava.ert.ros.action.GoalState;

/** Speaks to {@code move_group} as any MoveIt client does. Any thread may use it. */
final class DemoClient {
  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  static final double PLANNING_SECONDS = 5;
  private static final double JOINT_TOLERANCE = 1e-4;

  /** In metres and in radians. */
  private static final double POSE_TOLERANCE = 1e-3;

  /** A goal that is walled in holds up the next one for this long. */
  private static final double PREVIEW_SECONDS = 1;

  private final Node node;
  private final ServiceClient<GetMotionPlan.Request, GetMotionPlan.Response> planner;
  private final ActionClient<MoveGroupAction.Goal, MoveGroupAction.Result, ?> mover;
  private final ActionClient<PickupAction.Goal, PickupAction.Result, ?> picker;
  private final ActionClient<PlaceAction.Goal, PlaceAction.Result, ?> placer;

  DemoClient(Node node) throws InterruptedException {
    this.node = node;
    planner = node.newServiceClient("plan_kinematic_path", GetMotionPlan.TYPE);
    mover = new ActionClient<>(node, "move_group", MoveGroupAction.TYPE);
    picker = new ActionClient<>(node, "pickup", PickupAction.TYPE);
    placer = new ActionClient<>(node, "place", PlaceAction.TYPE);
    if (!(planner.waitForService(TIMEOUT)
        && mover.waitForServer(TIMEOUT)
        && picker.waitForServer(TIMEOUT)
        && placer.waitForServer(TIMEOUT))) {
      throw new RosException("cannot connect to move_group; the master must be on this computer");
    }
  }

  void add(List<CollisionObject> objects) {
    apply(diff(objects));
  }

  /** Takes every object out of the world. */
  void clear() {
    var removal = CollisionObject.DEFAULT.withOperation(CollisionObject.REMOVE);
    apply(
        diff(List.of())
            .withWorld(PlanningSceneWorld.DEFAULT.withCollisionObjects(List.of(removal))));
  }

  static PlanningScene diff(List<CollisionObject> objects) {
    return PlanningScene.DEFAULT
        .withIsDiff(true)
        .withObjectColors(objects.stream().map(Shelf::colourOf).toList())
        .withRobotState(PlanningScene.DEFAULT.robotState().withIsDiff(true))
        .withWorld(PlanningSceneWorld.DEFAULT.withCollisionObjects(objects));
  }

  private void apply(PlanningScene diff) {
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

  /** A request that takes the hand to a pose in the planning frame. */
  static MotionPlanRequest request(Pose hand) {
    var ball = new SolidPrimitive(SolidPrimitive.SPHERE, List.of(POSE_TOLERANCE));
    var position =
        PositionConstraint.DEFAULT
            .withHeader(PoseMessages.header(Shelf.FRAME))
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
    return request(
        Constraints.DEFAULT
            .withPositionConstraints(List.of(position))
            .withOrientationConstraints(List.of(orientation)));
  }

  /** Has a plan shown in rviz, and returns whether one was found soon. */
  boolean preview(MotionPlanRequest request) {
    var call = new GetMotionPlan.Request(request.withAllowedPlanningTime(PREVIEW_SECONDS));
    return planner.call(call, TIMEOUT).motionPlanResponse().errorCode().val()
        == MoveItErrorCodes.SUCCESS;
  }

  /** Starts a motion that takes over from any running one, and goes round new obstacles. */
  ClientGoal<MoveGroupAction.Result> start(MotionPlanRequest request) {
    return mover.sendGoal(
        new MoveGroupAction.Goal(request, PlanningOptions.DEFAULT.withReplan(true)));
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

  /** Waits for a goal, and returns the cause if it does not succeed. */
  static <R> Optional<String> failure(ClientGoal<R> goal) {
    var timedOut = new GoalOutcome<R>(GoalState.LOST, "no result in time", Optional.empty());
    var outcome =
        goal.outcome().completeOnTimeout(timedOut, TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
    return outcome.state() == GoalState.SUCCEEDED ? Optional.empty() : Optional.of(outcome.text());
  }

  static MotionPlanRequest request(RobotState goal) {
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
