package rosjava.ert.node.endpoint;

import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Feedback;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Goal;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Result;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;

/** The action {@code move_group}: plans, and executes unless told not to. */
public record MoveAction(Context context) {
  private static final String NAME = "move_group";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, MoveGroupAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    BooleanSupplier replaced =
        () -> goal.successor().filter(next -> !next.planningOptions().planOnly()).isPresent();
    var pursuit =
        new Pursuit<>(context, goal.goal().planningOptions(), goal, Feedback::new, replaced);
    MotionPlanRequest request = goal.goal().request();
    if (pursuit.moves()) {
      request = request.withStartState(RobotState.DEFAULT);
    } else {
      context.planning().awaitStartState(request);
    }
    var move = new Move(context.planning(), request);
    pursuit.serve(NAME, move, move::result);
  }

  private static final class Move implements Errand {
    private final Planning planning;
    private final MotionPlanRequest request;
    private Plan plan = Plan.NONE;

    Move(Planning planning, MotionPlanRequest request) {
      this.planning = planning;
      this.request = request;
    }

    @Override
    public Outcome plan(MoveItScene scene, Pursuit<?> pursuit) {
      plan = planning.plan(request, scene, pursuit.interruptedMotion(), pursuit::isInterrupted);
      return plan.outcome();
    }

    @Override
    public Outcome execute(Pursuit<?> pursuit) {
      return pursuit.move(
          plan.trajectory().orElseThrow(), OptionalDouble.empty(), UnaryOperator.identity());
    }

    Result result(Outcome outcome) {
      return new Result(
          outcome.errorCode(),
          plan.startMessage(),
          plan.trajectoryMessage(),
          RobotTrajectory.DEFAULT,
          plan.seconds());
    }
  }
}
