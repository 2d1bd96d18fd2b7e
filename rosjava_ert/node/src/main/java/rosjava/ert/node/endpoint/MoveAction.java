package rosjava.ert.node.endpoint;

import java.util.function.UnaryOperator;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Feedback;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Goal;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Result;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningOptions;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.SceneEdit;
import rosjava.ert.node.execution.Order;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;
import rosjava.ert.ros.message.RosTime;

/** The action {@code move_group}: plans, and executes unless told not to. */
public record MoveAction(Context context) {
  private static final String NAME = "move_group";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, MoveGroupAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    goal.publishFeedback(new Feedback("PLANNING"));
    boolean moves = !goal.goal().planningOptions().planOnly() && context.executor().isAllowed();
    Plan plan;
    try {
      plan = moves ? planFromRobot(goal) : planOnly(goal);
    } catch (Refusal refusal) {
      plan = Plan.failed(refusal.outcome(), 0);
    }
    Outcome outcome =
        moves && plan.trajectory().isPresent()
            ? execute(goal, plan.trajectory().get())
            : plan.outcome();
    var result =
        new Result(
            outcome.errorCode(),
            plan.startMessage(),
            plan.trajectoryMessage(),
            RobotTrajectory.DEFAULT,
            plan.seconds());
    Endings.end(NAME, goal, result, outcome);
    goal.publishFeedback(new Feedback("IDLE"));
  }

  private Plan planOnly(ServerGoal<Goal, Result, Feedback> goal) {
    MotionPlanRequest request = goal.goal().request();
    context.planning().awaitStartState(request);
    MoveItScene scene =
        applying(goal.goal().planningOptions().planningSceneDiff()).apply(context.upToDateScene());
    return context.planning().plan(request, scene, goal::isCancelRequested);
  }

  /**
   * A motion starts where the robot is and with what it holds, whatever the goal says of either.
   */
  private Plan planFromRobot(ServerGoal<Goal, Result, Feedback> goal) {
    PlanningOptions options = goal.goal().planningOptions();
    if (options.replan() || options.lookAround()) {
      throw new Refusal(
          (options.replan() ? "replan" : "look_around") + " is not supported; set it to false");
    }
    var measured = context.executor().measure();
    MoveItScene scene = worldChanges(goal.goal()).apply(context.upToDateScene());
    return context
        .planning()
        .plan(
            goal.goal().request().withStartState(RobotState.DEFAULT),
            scene.withScene(scene.scene().withState(measured)),
            goal::isCancelRequested);
  }

  private Outcome execute(ServerGoal<Goal, Result, Feedback> goal, Trajectory trajectory) {
    goal.publishFeedback(new Feedback("MONITOR"));
    Outcome outcome =
        context
            .executor()
            .execute(
                new Order(
                    trajectory, RosTime.ZERO, worldChanges(goal.goal()), goal::isCancelRequested));
    // Here MoveIt keeps PREEMPTED for the client's own cancel; any other stop is a failure.
    boolean stoppedByOthers =
        outcome.code() == MoveItErrorCodes.PREEMPTED && !goal.isCancelRequested();
    return stoppedByOthers
        ? new Outcome(MoveItErrorCodes.CONTROL_FAILED, outcome.message())
        : outcome;
  }

  private static UnaryOperator<MoveItScene> worldChanges(Goal goal) {
    return applying(goal.planningOptions().planningSceneDiff().withRobotState(RobotState.DEFAULT));
  }

  /** A goal's scene is a diff whatever its flag says. */
  private static UnaryOperator<MoveItScene> applying(PlanningScene diff) {
    return scene -> SceneEdit.apply(scene, diff.withIsDiff(true)).result();
  }
}
