package rosjava.ert.node.endpoint;

import rosjava.ert.messages.moveit_msgs.ExecuteTrajectoryAction;
import rosjava.ert.messages.moveit_msgs.ExecuteTrajectoryAction.Feedback;
import rosjava.ert.messages.moveit_msgs.ExecuteTrajectoryAction.Goal;
import rosjava.ert.messages.moveit_msgs.ExecuteTrajectoryAction.Result;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.node.execution.ExecutionRequest;
import rosjava.ert.node.execution.Job;
import rosjava.ert.node.goal.GoalEndings;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.action.ServerGoal;

/** The action {@code execute_trajectory}. Unlike MoveIt's, it moves only on a proven trajectory. */
public record ExecuteAction(MoveGroupContext context) {
  private static final String NAME = "execute_trajectory";

  public void advertise() {
    new ActionServer<>(context.node(), NAME, ExecuteTrajectoryAction.TYPE, this::serve);
  }

  private void serve(ServerGoal<Goal, Result, Feedback> goal) {
    goal.publishFeedback(new Feedback("MONITOR"));
    Outcome outcome = execute(goal);
    GoalEndings.end(NAME, goal, new Result(outcome.errorCode()), outcome);
    goal.publishFeedback(new Feedback("IDLE"));
  }

  private Outcome execute(ServerGoal<Goal, Result, Feedback> goal) {
    RobotTrajectory message = goal.goal().trajectory();
    if (Trajectories.isEmpty(message)) {
      return Outcome.SUCCESS;
    }
    try (Job job = context.executor().newJob(goal::isCancelRequested)) {
      var order =
          new ExecutionRequest(
              Trajectories.fromMessage(message, context.robot()),
              message.jointTrajectory().header().stamp(),
              Trajectories.finalEffort(message.jointTrajectory()),
              MoveItScene::scene);
      context.awaitSceneUpdates();
      return job.execute(order);
    } catch (Refusal refusal) {
      return refusal.outcome();
    }
  }
}
