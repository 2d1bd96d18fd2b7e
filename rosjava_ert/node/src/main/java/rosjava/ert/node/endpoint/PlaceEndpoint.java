package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.PlaceAction;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Feedback;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Goal;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Result;
import rosjava.ert.messages.moveit_msgs.PlaceLocation;
import rosjava.ert.node.convert.Placements;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;

/** The action {@code place}: sets a held object down, and lets go of it. */
public record PlaceEndpoint(Context context) {
  private static final String NAME = "place";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, PlaceAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    Goal wish = goal.goal();
    var handling =
        new Handling<>(context, wish.plannerId(), scene -> Placements.fromMessage(wish, scene));
    new Pursuit<>(context, wish.planningOptions(), goal, Feedback::new)
        .serve(
            NAME,
            handling,
            outcome -> handling.result(outcome, PlaceLocation.DEFAULT, Result::new));
  }
}
