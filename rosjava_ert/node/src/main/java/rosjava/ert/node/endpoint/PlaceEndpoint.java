package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.PlaceAction;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Feedback;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Goal;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Result;
import rosjava.ert.messages.moveit_msgs.PlaceLocation;
import rosjava.ert.node.convert.manipulation.Placements;
import rosjava.ert.node.goal.GoalRunner;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.goal.PickPlaceTask;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;

/** The action {@code place}: sets a held object down, and lets go of it. */
public record PlaceEndpoint(MoveGroupContext context) {
  private static final String NAME = "place";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, PlaceAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    Goal wish = goal.goal();
    var handling =
        new PickPlaceTask<>(
            context, wish.plannerId(), scene -> Placements.fromMessage(wish, scene));
    new GoalRunner<>(context, wish.planningOptions(), goal, Feedback::new)
        .serve(
            NAME,
            handling,
            outcome -> handling.result(outcome, PlaceLocation.DEFAULT, Result::new));
  }
}
