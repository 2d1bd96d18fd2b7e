package rosjava.ert.node.endpoint;

import java.util.function.BooleanSupplier;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Feedback;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Goal;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Result;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.node.goal.GoalRunner;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.goal.MoveTask;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;

/** The action {@code move_group}: plans, and executes unless told not to. */
public record MoveAction(MoveGroupContext context) {
  private static final String NAME = "move_group";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, MoveGroupAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    BooleanSupplier replaced =
        () -> goal.successor().filter(next -> !next.planningOptions().planOnly()).isPresent();
    var runner =
        new GoalRunner<>(context, goal.goal().planningOptions(), goal, Feedback::new, replaced);
    MotionPlanRequest request = goal.goal().request();
    if (runner.moves()) {
      request = request.withStartState(RobotState.DEFAULT);
    } else {
      context.planning().awaitStartState(request);
    }
    var move = new MoveTask(context, request);
    runner.serve(NAME, move, move::result);
  }
}
