package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Goal;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Result;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.action.ActionClient;
import rosjava.ert.ros.action.ClientGoal;

/** The connection to one FollowJointTrajectory controller, which may appear at any time. */
final class ControllerLink {
  /** How often a running motion is looked at. */
  static final Duration POLL = Duration.ofMillis(5);

  private static final Duration CANCEL_PATIENCE = Duration.ofMillis(500);

  private final String name;
  private final ActionClient<Goal, Result, Feedback> client;

  ControllerLink(Node node, Controller controller) {
    name = controller.name();
    client = new ActionClient<>(node, controller.action(), FollowJointTrajectoryAction.TYPE);
  }

  boolean awaitServer(Duration patience) throws InterruptedException {
    return client.waitForServer(patience);
  }

  /**
   * Sends a trajectory and waits for its end, unless {@code reasonToStop} gives one first. However
   * this returns or throws, a goal that has not ended is cancelled.
   */
  Outcome follow(JointTrajectory trajectory, Supplier<Optional<Outcome>> reasonToStop)
      throws InterruptedException {
    ClientGoal<Result> goal = client.sendGoal(Goal.DEFAULT.withTrajectory(trajectory));
    Future<Outcome> ending = goal.outcome().thenApply(this::judge);
    try {
      while (true) {
        Optional<Outcome> outcome = await(ending, POLL).or(reasonToStop);
        if (outcome.isPresent()) {
          return outcome.get();
        }
      }
    } finally {
      if (!ending.isDone()) {
        goal.cancel();
        await(ending, CANCEL_PATIENCE);
      }
    }
  }

  private Outcome judge(rosjava.ert.ros.action.Outcome<Result> ending) {
    String detail =
        ending
            .result()
            .map(r -> " with error_code " + r.errorCode() + " " + r.errorString())
            .orElse("");
    String cause =
        (name + " ended the motion as " + ending.state() + detail).strip()
            + (ending.text().isEmpty() ? "" : ": " + ending.text());
    return switch (ending.state()) {
      case SUCCEEDED -> Outcome.SUCCESS;
      case PREEMPTED, RECALLED -> new Outcome(MoveItErrorCodes.PREEMPTED, cause);
      default -> new Outcome(MoveItErrorCodes.CONTROL_FAILED, cause);
    };
  }

  private static Optional<Outcome> await(Future<Outcome> ending, Duration patience)
      throws InterruptedException {
    try {
      return Optional.of(ending.get(patience.toNanos(), TimeUnit.NANOSECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new IllegalStateException("a goal's outcome never fails", e);
    }
  }
}
