package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.RosClock;

/**
 * Lets one job at a time move the robot. A job that a newer one replaces leaves its motion running,
 * in the care of a stand-in that stops it unless the newer job comes at once. Any thread may use
 * it.
 */
public final class TrajectoryExecutor {
  /** How long a motion may run with no job to watch it. */
  private static final Duration UNATTENDED = Duration.ofMillis(100);

  private final ExecutionSettings settings;
  private final RosClock clock;
  private final Drivers drivers;
  private final MotionRunner runner;
  private final Executor standInThread;

  /** The job that has the robot, and with it the runner. */
  private @Nullable Job owner;

  /** The owner, while it is a stand-in, and whether a newer job may still take its motion. */
  private @Nullable Job standIn;

  private boolean offered;

  public TrajectoryExecutor(
      Node node, ExecutionSettings settings, SceneMonitor scenes, JointStateMonitor joints) {
    this.settings = settings;
    clock = node.clock();
    var around = new ExecutionContext(settings, clock, scenes, joints);
    drivers = new Drivers(node, around);
    runner = new MotionRunner(around, drivers);
    standInThread = node.newOrderedExecutor("unattended motion");
  }

  /** How many tries a goal with {@code replan} gets if it names no number. */
  public int replanAttempts() {
    return settings.replanAttempts();
  }

  /** Whether this node may move the robot at all. */
  public boolean isAllowed() {
    return settings.allowed();
  }

  /** Whether each controller that this node may use is connected now, by its action's name. */
  public Map<String, Boolean> connections() throws InterruptedException {
    return drivers.connections();
  }

  /**
   * The robot as it is now, from reports that arrive after this call.
   *
   * @throws Refusal if no joint is reported, or one has fallen silent
   */
  public RobotState measure() {
    return runner.measure(List.of());
  }

  /** {@code cancelled} is polled. */
  public Job newJob(BooleanSupplier cancelled) {
    return newJob(cancelled, () -> false);
  }

  /** The same; {@code replaced} tells whether a job will follow that {@link Job#takeOver}s. */
  public Job newJob(BooleanSupplier cancelled, BooleanSupplier replaced) {
    return new Job(this, cancelled, replaced);
  }

  /** Stops the job that has the robot, if there is one. */
  public synchronized void stop() {
    if (owner != null) {
      owner.stop();
    }
  }

  /**
   * Finds the controllers for these joints without moving, so that a job can fail before it starts.
   *
   * @throws Refusal if they are not connected
   */
  public void requireControllerFor(List<String> jointNames) throws InterruptedException {
    drivers.choose(jointNames);
  }

  Outcome execute(Job job, ExecutionRequest order) {
    if (!acquire(job)) {
      return controlFailure("another motion is running");
    }
    try {
      return run(job, order);
    } catch (Refusal refusal) {
      return refusal.outcome();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Outcome(MoveItErrorCodes.PREEMPTED, "the node is shutting down");
    }
  }

  Optional<Outcome> takeOver(
      Job job,
      Optional<Replanner> replanner,
      Function<MoveItScene, Scene> assumedScene,
      boolean detours)
      throws InterruptedException {
    if (inherit(job)) {
      return runner.takeOver(job, replanner, assumedScene, detours);
    }
    job.pauseUntil(() -> !hasStandIn());
    return Optional.empty();
  }

  synchronized void release(Job job) {
    if (!job.equals(owner)) {
      return;
    }
    Job caretaker = runner.isUnderWay() ? newJob(() -> false) : null;
    owner = caretaker;
    standIn = caretaker;
    offered = caretaker != null;
    if (caretaker != null) {
      standInThread.execute(() -> stopUnlessInherited(caretaker));
    }
  }

  private Outcome run(Job job, ExecutionRequest order) throws InterruptedException {
    if (!settings.allowed()) {
      return controlFailure("allow_trajectory_execution is false");
    }
    if (clock.now().isZero()) {
      return controlFailure("/use_sim_time is set, but no time has come on /clock");
    }
    // Waiting here, not in the controller, lets the checks see the moment of departure.
    int jumps = clock.jumpsBack();
    job.pauseUntil(() -> !order.notBefore().isAfter(clock.now()) || clock.jumpsBack() != jumps);
    if (clock.jumpsBack() != jumps) {
      return MotionWatch.TIME_JUMPED;
    }
    Optional<Outcome> interruption = job.interruption();
    return interruption.isPresent() ? interruption.get() : runner.run(job, order);
  }

  private synchronized boolean acquire(Job job) {
    owner = owner == null ? job : owner;
    return job.equals(owner);
  }

  /** A {@code stop} that came in between is meant for the motion, and so for its heir. */
  private synchronized boolean inherit(Job job) {
    if (standIn == null || !offered) {
      return false;
    }
    if (standIn.isInterrupted()) {
      job.stop();
    }
    owner = job;
    standIn = null;
    return true;
  }

  private synchronized boolean hasStandIn() {
    return standIn != null;
  }

  private synchronized boolean isStandIn(Job job) {
    return job.equals(standIn);
  }

  private synchronized boolean withdrawOffer(Job caretaker) {
    offered &= !isStandIn(caretaker);
    return isStandIn(caretaker);
  }

  private void stopUnlessInherited(Job caretaker) {
    long deadline = System.nanoTime() + UNATTENDED.toNanos();
    try (caretaker) {
      caretaker.pauseUntil(() -> !isStandIn(caretaker) || System.nanoTime() - deadline > 0);
      if (withdrawOffer(caretaker)) {
        runner.takeOver(caretaker, Optional.empty(), MoveItScene::scene, false);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Outcome controlFailure(String cause) {
    return new Outcome(MoveItErrorCodes.CONTROL_FAILED, cause);
  }
}
