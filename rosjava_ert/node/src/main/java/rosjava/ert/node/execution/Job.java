package rosjava.ert.node.execution;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.scene.Scene;

/**
 * The motions of one goal. From the first of them until it is closed it has the robot to itself, so
 * nothing comes between a grasp and its retreat, and a {@code stop} in such a pause counts too.
 */
public final class Job implements AutoCloseable {
  private final TrajectoryExecutor executor;
  private final BooleanSupplier cancelled;
  private final BooleanSupplier replaced;
  private volatile boolean stopped;

  Job(TrajectoryExecutor executor, BooleanSupplier cancelled, BooleanSupplier replaced) {
    this.replaced = replaced;
    this.executor = executor;
    this.cancelled = cancelled;
  }

  /**
   * Moves the robot, and returns when joint states show where it ended. A cancel, a {@code stop}
   * and a preemption at the controller all give PREEMPTED.
   */
  public Outcome execute(ExecutionRequest order) {
    return executor.execute(this, order);
  }

  /**
   * Takes over the motion that the job before this one has left running, if it has, and steers it
   * to this job's goal. Then it is as {@link #execute}.
   *
   * @param detours whether the replanner is also to find ways round what comes to block the motion
   * @return empty if the robot is at rest, and yet to be moved to the goal
   */
  public Optional<Outcome> takeOver(
      Optional<Replanner> replanner, Function<MoveItScene, Scene> assumedScene, boolean detours)
      throws InterruptedException {
    return executor.takeOver(this, replanner, assumedScene, detours);
  }

  /** Why the job must end, if someone has asked for that. Any thread may ask. */
  public Optional<Outcome> interruption() {
    if (cancelled.getAsBoolean()) {
      return Optional.of(new Outcome(MoveItErrorCodes.PREEMPTED, "the goal was cancelled"));
    }
    return stopped
        ? Optional.of(
            new Outcome(MoveItErrorCodes.PREEMPTED, "'stop' came on trajectory_execution_event"))
        : Optional.empty();
  }

  public boolean isInterrupted() {
    return stopped || cancelled.getAsBoolean();
  }

  /** Whether the job must end for a newer one, which will take its motion over. */
  boolean isReplaced() {
    return !stopped && cancelled.getAsBoolean() && replaced.getAsBoolean();
  }

  /** Waits until a condition holds, or the job must end. */
  public void pauseUntil(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean() && interruption().isEmpty()) {
      Thread.sleep(ControllerLink.POLL.toMillis());
    }
  }

  void stop() {
    stopped = true;
  }

  @Override
  public void close() {
    executor.release(this);
  }
}
