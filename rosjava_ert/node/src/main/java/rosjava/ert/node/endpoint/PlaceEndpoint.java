package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.PlaceAction;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Feedback;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Goal;
import rosjava.ert.messages.moveit_msgs.PlaceAction.Result;
import rosjava.ert.messages.moveit_msgs.PlaceLocation;
import rosjava.ert.node.convert.Outcome;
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
    var handling =
        new Handling<>(
            context, goal.goal().plannerId(), scene -> Placements.fromMessage(goal.goal(), scene));
    Outcome outcome =
        new Pursuit(context, goal.goal().planningOptions(), goal, Feedback::new).run(handling);
    var result =
        new Result(
            outcome.errorCode(),
            handling.start(),
            handling.trajectories(),
            handling.descriptions(),
            handling.choice().orElse(PlaceLocation.DEFAULT),
            handling.seconds());
    Endings.end(NAME, goal, result, outcome);
    goal.publishFeedback(new Feedback("IDLE"));
  }
}
