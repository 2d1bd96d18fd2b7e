package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.Grasp;
import rosjava.ert.messages.moveit_msgs.PickupAction;
import rosjava.ert.messages.moveit_msgs.PickupAction.Feedback;
import rosjava.ert.messages.moveit_msgs.PickupAction.Goal;
import rosjava.ert.messages.moveit_msgs.PickupAction.Result;
import rosjava.ert.node.convert.manipulation.Pickups;
import rosjava.ert.node.goal.GoalRunner;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.goal.PickPlaceTask;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;

/** The action {@code pickup}: takes an object from the world into the gripper. */
public record PickupEndpoint(MoveGroupContext context) {
  private static final String NAME = "pickup";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, PickupAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    Goal wish = goal.goal();
    var handling =
        new PickPlaceTask<>(context, wish.plannerId(), scene -> Pickups.fromMessage(wish, scene));
    new GoalRunner<>(context, wish.planningOptions(), goal, Feedback::new)
        .serve(NAME, handling, outcome -> handling.result(outcome, Grasp.DEFAULT, Result::new));
  }
}
