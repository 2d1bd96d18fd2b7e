package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.MoveGroupSequenceAction;
import rosjava.ert.messages.moveit_msgs.MoveGroupSequenceAction.Feedback;
import rosjava.ert.messages.moveit_msgs.MoveGroupSequenceAction.Goal;
import rosjava.ert.messages.moveit_msgs.MoveGroupSequenceAction.Result;
import rosjava.ert.node.goal.GoalRunner;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.goal.SequenceTask;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;

/** The action {@code sequence_move_group}: plans a sequence, and executes it unless told not to. */
public record SequenceAction(MoveGroupContext context) {
  private static final String NAME = "sequence_move_group";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, MoveGroupSequenceAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    var sequence = new SequenceTask(context, goal.goal().request());
    var runner = new GoalRunner<>(context, goal.goal().planningOptions(), goal, Feedback::new);
    if (!runner.moves()) {
      sequence.awaitStartState();
    }
    runner.serve(NAME, sequence, outcome -> new Result(sequence.response(outcome)));
  }
}
