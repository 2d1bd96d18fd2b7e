package rosjava.ert.ros;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import rosjava.ert.ros.action.ServerGoal;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.msg.actionlib.TestAction.Feedback;
import rosjava.ert.ros.msg.actionlib.TestAction.Goal;
import rosjava.ert.ros.msg.actionlib.TestAction.Result;
import rosjava.ert.ros.msg.trial.Twice;

/** The handlers that these tests share. The rospy peers behave alike. */
public final class Trials {
  private Trials() {}

  /** Subscribes, collecting the messages. */
  public static <T> BlockingQueue<T> listen(Node node, String topic, MessageType<T> type) {
    var received = new LinkedBlockingQueue<T>();
    node.newSubscriber(topic, type, received::add);
    return received;
  }

  /** Doubles a value, and fails a negative one. */
  public static Twice.Response twice(Twice.Request request) {
    if (request.value() < 0) {
      throw new ServiceException("no negatives");
    }
    return new Twice.Response(2 * request.value());
  }

  /** Doubles a positive goal, aborts a negative one, and holds 0 until it is cancelled. */
  public static void twiceAction(ServerGoal<Goal, Result, Feedback> goal) {
    int value = goal.goal().goal();
    goal.publishFeedback(new Feedback(value));
    if (value > 0) {
      goal.succeed(new Result(2 * value), "doubled");
    } else if (value < 0) {
      goal.abort(Result.DEFAULT, "no negatives");
    } else {
      var cancelled = new CompletableFuture<Void>();
      goal.onCancel(() -> cancelled.complete(null));
      cancelled.join();
      goal.preempt(Result.DEFAULT, "stopped");
    }
  }
}
