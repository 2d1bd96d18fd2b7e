package rosjava.ert.cli.sim;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Feedback;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Goal;
import rosjava.ert.messages.control_msgs.GripperCommandAction.Result;
import rosjava.ert.planning.model.Group;
import rosjava.ert.ros.action.ServerGoal;

/**
 * Moves the fingers at their velocity limit, and ends by the rules of the Fetch's {@code
 * ParallelGripperController}: near the gap that was asked for, or after a stall.
 *
 * @param speed how many of the controller's seconds pass in one of wall time
 */
record GripperController(Group fingers, Body body, double speed) {
  private static final Duration TICK = Duration.ofMillis(20);
  private static final double TOLERANCE = 0.002;
  private static final double STALL_SECONDS = 2;

  void follow(ServerGoal<Goal, Result, Feedback> handle) {
    double wanted = handle.goal().command().position();
    if (!Double.isFinite(wanted)) {
      handle.abort(Result.DEFAULT, "the position is " + wanted);
      return;
    }
    double seconds = TICK.toNanos() / 1e9 * speed;
    double stride = fingers.joints().get(0).limits().velocity() * fingers.size() * seconds;
    double gap = fingers.jointNames().stream().mapToDouble(f -> body.read(f).position()).sum();
    for (double stalled = 0; !handle.isCancelRequested(); LockSupport.parkNanos(TICK.toNanos())) {
      double before = gap;
      gap = moveTo(gap + Math.max(-stride, Math.min(stride, wanted - gap)));
      stalled = gap == before ? stalled + seconds : 0;
      boolean reached = Math.abs(gap - wanted) < TOLERANCE;
      if (reached || stalled > STALL_SECONDS) {
        handle.succeed(new Result(gap, 0, !reached, reached), "");
        return;
      }
      handle.publishFeedback(new Feedback(gap, 0, false, false));
    }
    handle.preempt(new Result(gap, 0, false, false), "stopped");
  }

  /** Returns the gap that the hard stops allow. */
  private double moveTo(double gap) {
    List<Setpoint> shares =
        Collections.nCopies(fingers.size(), Setpoint.atRest(gap / fingers.size()));
    return body.command(fingers.jointNames(), shares).stream()
        .mapToDouble(Setpoint::position)
        .sum();
  }
}
