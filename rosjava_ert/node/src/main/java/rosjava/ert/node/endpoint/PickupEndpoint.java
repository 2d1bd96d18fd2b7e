package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.Grasp;
import rosjava.ert.messages.moveit_msgs.PickupAction;
import rosjava.ert.messages.moveit_msgs.PickupAction.Feedback;
import rosjava.ert.messages.moveit_msgs.PickupAction.Goal;
import rosjava.ert.messages.moveit_msgs.PickupAction.Result;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Pickups;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;

/** The action {@code pickup}: takes an object from the world into the gripper. */
public record PickupEndpoint(Context context) {
  private static final String NAME = "pickup";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, PickupAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    var handling =
        new Handling<>(
            context, goal.goal().plannerId(), scene -> Pickups.fromMessage(goal.goal(), scene));
    Outcome outcome =
        new Pursuit(context, goal.goal().planningOptions(), goal, Feedback::new).run(handling);
    var result =
        new Result(
            outcome.errorCode(),
            handling.start(),
            handling.trajectories(),
            handling.descriptions(),
            handling.choice().orElse(Grasp.DEFAULT),
            handling.seconds());
    Endings.end(NAME, goal, result, outcome);
    goal.publishFeedback(new Feedback("IDLE"));
  }
}
