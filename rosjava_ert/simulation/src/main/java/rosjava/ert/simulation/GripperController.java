package rosjava.ert.simulation;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Feedback;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Goal;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Result;
import rosjava.ert.planning.model.Group;
import rosjava.ert.ros.action.ServerGoal;

/**
 * Moves the fingers at their velocity limit, by the rules of the Fetch's {@code
 * ParallelGripperController}. A goal ends near the gap that was asked for, or after a stall. The
 * fingers go on to that gap whatever becomes of the goal, a cancel included.
 */
final class GripperController {
  private static final Duration FEEDBACK_PERIOD = Duration.ofMillis(20);
  private static final double TOLERANCE = 0.002;
  private static final double STALL_SECONDS = 2;
  private static final double STALL_METRES = 0.005;

  private final Group fingers;
  private final SimulatedJoints body;
  private final RobotDriver driver;
  private volatile double target = Double.NaN;
  private double lastCycle;

  GripperController(Group fingers, SimulatedJoints body, RobotDriver driver) {
    this.fingers = fingers;
    this.body = body;
    this.driver = driver;
  }

  void follow(ServerGoal<Goal, Result, Feedback> handle) {
    double wanted = handle.goal().command().position();
    if (!Double.isFinite(wanted)) {
      handle.abort(Result.DEFAULT, "the position is " + wanted);
      return;
    }
    target = wanted;
    double lastGap = gap();
    double lastMoved = driver.seconds();
    while (!handle.isCancelRequested()) {
      double gap = gap();
      if (Math.abs(gap - lastGap) > STALL_METRES) {
        lastGap = gap;
        lastMoved = driver.seconds();
      }
      handle.publishFeedback(new Feedback(gap, 0, false, false));
      boolean reached = Math.abs(gap - wanted) < TOLERANCE;
      if (reached || driver.seconds() - lastMoved > STALL_SECONDS) {
        handle.succeed(new Result(gap, 0, !reached, reached), "");
        return;
      }
      LockSupport.parkNanos(FEEDBACK_PERIOD.toNanos());
    }
    handle.preempt(Result.DEFAULT, "stopped");
  }

  /** One control cycle. */
  void update(double now) {
    double stride =
        fingers.joints().get(0).limits().velocity() * fingers.size() * (now - lastCycle);
    lastCycle = now;
    double wanted = target;
    if (!Double.isNaN(wanted)) {
      double gap = gap();
      double share = Math.max(gap - stride, Math.min(gap + stride, wanted)) / fingers.size();
      fingers.jointNames().forEach(finger -> body.command(finger, share, 0));
    }
  }

  void letGo() {
    target = Double.NaN;
  }

  private double gap() {
    return Arrays.stream(body.read(fingers.jointNames())).sum();
  }
}
