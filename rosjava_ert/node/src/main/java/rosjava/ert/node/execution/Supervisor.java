package rosjava.ert.node.execution;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * Sees a running motion to its end: watches it, steers it onto a new plan, or brakes it. On a
 * cancel, controllers freeze their setpoint at full speed, so a stop is a command too, along the
 * same path. Freezing is the last resort. One thread at a time.
 */
final class Supervisor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);

  /** In seconds: the least and the most time to make and prove a command in, planning apart. */
  private static final double PROOF_TIME = 0.02;

  private static final double MOST_PROOF_TIME = 0.32;

  /**
   * In seconds: the first search for a detour, which is urgent, and for a newer goal. Each that
   * fails is followed by one twice as long, up to the longest. Nothing is watched meanwhile.
   */
  private static final double DETOUR_SEARCH = PlanRequest.URGENT.toNanos() / 1e9;

  private static final double TAKEOVER_SEARCH = 0.04;
  private static final double LONGEST_SEARCH = 0.16;

  /** The seconds that a second detour must save to be worth its handover. */
  private static final double WORTHWHILE = 0.05;

  /** The share of the delivery time that must be left when a command is sent. */
  private static final double IN_TIME = 0.7;

  /** Seconds for the first feedback on a motion that has only just begun. */
  private static final double FEEDBACK_PATIENCE = 0.15;

  /** Seconds by which braking may overrun before the goal is cancelled after all. */
  private static final double BRAKING_MARGIN = 0.5;

  private enum Phase {
    FOLLOWING,
    BRAKING,
    FROZEN
  }

  private final ExecutionContext around;
  private final RunningMotion motion;
  private MotionWatch watch;
  private Phase phase = Phase.FOLLOWING;

  Supervisor(ExecutionContext around, RunningMotion motion, MotionWatch watch) {
    this.around = around;
    this.motion = motion;
    this.watch = watch;
  }

  RunningMotion motion() {
    return motion;
  }

  /** Whether the controllers are still at work. */
  boolean isUnderWay() {
    return phase != Phase.FROZEN && motion.ending().isEmpty();
  }

  /** Whether they have followed the last command, which may be a stop, to its end. */
  boolean hasArrived() {
    return phase != Phase.FROZEN && motion.ending().filter(Outcome::isSuccess).isPresent();
  }

  /** Returns when the arm has arrived or stopped, or at once if the job is replaced. */
  Outcome follow(Job job, Optional<Replanner> detours) throws InterruptedException {
    while (true) {
      Optional<Outcome> ending = motion.poll();
      if (ending.isPresent()) {
        return ending.get();
      }
      Optional<Outcome> fault =
          motion.timingFault().or(() -> watch.whileMoving(motion::remaining, job::isInterrupted));
      Outcome reason = job.interruption().or(() -> fault).orElse(null);
      if (reason == null) {
        continue;
      }
      boolean blocked =
          reason.code() == MoveItErrorCodes.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE;
      if (blocked && detours.isPresent() && steer(job, detours.get(), watch, false)) {
        LOG.info("taking a detour, as {}", reason.message());
        improve(job, detours.get());
        if (phase == Phase.FOLLOWING) {
          continue;
        }
      }
      stop(job);
      return job.interruption().orElse(reason);
    }
  }

  /**
   * Searches for a plan from the moving arm, and hands it to the controllers. The arm begins to
   * brake as soon as a later stop would touch something, and the search goes on until it stands.
   *
   * @param next the watch for the new plan
   * @param obsolete whether the running motion is no longer wanted, and so is not kept up for long
   * @return whether the arm follows a new plan; if not, it is to be {@linkplain #stop stopped}
   */
  boolean steer(Job job, Replanner replanner, MotionWatch next, boolean obsolete)
      throws InterruptedException {
    replanner.onSearch();
    awaitFeedback(job);
    try {
      double search = obsolete ? TAKEOVER_SEARCH : DETOUR_SEARCH;
      while (isUnderWay() && !job.isInterrupted()) {
        Branch branch = branch(search + PROOF_TIME).orElse(null);
        if (branch == null || watch.robotFault().isPresent() || standsBy(branch)) {
          return false;
        }
        boolean roomToStop = watch.isClear(branch.stop(), lateFor(branch));
        if (phase == Phase.FOLLOWING && (!roomToStop || (obsolete && search == LONGEST_SEARCH))) {
          brake();
        } else if (!roomToStop) {
          return false;
        } else if (tryPlan(job, replanner, next, branch, search, Double.POSITIVE_INFINITY)) {
          return true;
        } else {
          search = Math.min(2 * search, LONGEST_SEARCH);
        }
      }
    } catch (Refusal refusal) {
      LOG.debug("there is no plan from the moving arm: {}", refusal.getMessage());
    }
    return false;
  }

  /**
   * Brings the arm to rest, unless a newer goal replaces the job and so will see to it. Even then
   * the motion gets one look, or a flood of goals would leave it unwatched.
   */
  void stop(Job job) throws InterruptedException {
    if (phase == Phase.FOLLOWING
        && isUnderWay()
        && (!job.isReplaced() || watch.whileMoving(motion::remaining, () -> false).isPresent())) {
      brake();
    }
    BooleanSupplier overrun =
        () -> motion.elapsed() > motion.timeline().trajectory().duration() + BRAKING_MARGIN;
    while (phase == Phase.BRAKING && motion.poll().isEmpty()) {
      Optional<String> fault = watch.whileBraking(motion::remaining, overrun).map(Outcome::message);
      (overrun.getAsBoolean() ? Optional.of("braking overran") : fault).ifPresent(this::freeze);
      if (job.isReplaced()) {
        return;
      }
    }
  }

  /** Freezes the arm, if it is under way. */
  @Override
  public void close() {
    motion.close();
  }

  /** A detour is planned in haste. Once the arm is on it, there is time for a quicker one. */
  private void improve(Job job, Replanner replanner) throws InterruptedException {
    Branch branch = branch(TAKEOVER_SEARCH + PROOF_TIME).orElse(null);
    try {
      if (branch != null && watch.isClear(branch.stop(), lateFor(branch))) {
        double left = motion.timeline().trajectory().duration() - branch.parting();
        tryPlan(job, replanner, watch, branch, TAKEOVER_SEARCH, left - WORTHWHILE);
      }
    } catch (Refusal refusal) {
      LOG.debug("the detour stays as it is: {}", refusal.getMessage());
    }
  }

  /** Plans for some seconds, and hands the plan over unless it takes longer than {@code most}. */
  private boolean tryPlan(
      Job job, Replanner replanner, MotionWatch next, Branch branch, double seconds, double most)
      throws InterruptedException {
    RobotState robot = around.joints().latest();
    Trajectory leadIn =
        branch
            .leadIn(replanner.joints())
            .orElseThrow(() -> new Refusal("joints outside the goal's group are moving"));
    var scene = around.scenes().completeSnapshot();
    var start =
        new Replanner.MovingStart(
            scene.withScene(scene.scene().withState(branch.stateAtFork(robot))),
            leadIn,
            Commands.part(motion.timeline().from(branch.parting()), replanner.joints()),
            seconds);
    // A stream of newer goals must not cancel every plan, or the arm would follow none of them.
    BooleanSupplier late = lateFor(branch);
    BooleanSupplier giveUp =
        () -> late.getAsBoolean() || (job.isInterrupted() && !job.isReplaced());
    Trajectory plan = replanner.plan(start, giveUp).orElse(null);
    if (plan == null || plan.duration() > most) {
      return false;
    }
    Trajectory command =
        dense(
            branch
                .continuedBy(plan, robot)
                .orElseThrow(() -> new Refusal("the plan does not begin as the arm moves")));
    Optional<String> fault =
        CommandProof.underWay(next.sceneAt(around.joints().latest()), command, giveUp);
    if (fault.isPresent() || giveUp.getAsBoolean() || hasFailed()) {
      // The scene that was just looked at may block the running command too.
      next.forgetProof();
      return false;
    }
    if (!handOver(command, branch, Phase.FOLLOWING)) {
      return false;
    }
    watch = next;
    replanner.onAccepted();
    return true;
  }

  /** A slow proof is made again with more time, since a late goal would pull the setpoint back. */
  private void brake() throws InterruptedException {
    Optional<String> fault = watch.timeJump().map(Outcome::message);
    for (double proof = PROOF_TIME; fault.isEmpty() && proof <= MOST_PROOF_TIME; proof *= 2) {
      Branch branch = branch(proof).orElse(null);
      if (branch == null) {
        freeze("the controller's feedback does not tell where it is");
        return;
      }
      BooleanSupplier late = lateFor(branch);
      Trajectory command = dense(branch.stop());
      fault = CommandProof.underWay(watch.knownSceneAt(around.joints().latest()), command, late);
      if (late.getAsBoolean()) {
        fault = Optional.empty();
      } else if (fault.isEmpty()) {
        if (!hasFailed()) {
          handOver(command, branch, Phase.BRAKING);
        }
        return;
      }
    }
    freeze(fault.orElse("the proof takes too long"));
  }

  private boolean handOver(Trajectory command, Branch branch, Phase next)
      throws InterruptedException {
    Optional<String> fault = motion.replace(command, branch.from(), branch.parting());
    phase = next;
    fault.ifPresent(this::freeze);
    return fault.isEmpty();
  }

  private void freeze(String cause) {
    LOG.warn("cancelling the motion instead of braking: {}", cause);
    phase = Phase.FROZEN;
    motion.close();
  }

  /** The earliest branch that leaves this many seconds to make its command in. */
  private Optional<Branch> branch(double seconds) {
    OptionalDouble now = motion.now();
    double ahead = seconds + motion.deliveryTime();
    return now.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Branch.ahead(motion.timeline(), now.getAsDouble(), ahead, around.joints().latest()));
  }

  /** Whether a command for the branch would now be sent too late. Any thread may ask. */
  private BooleanSupplier lateFor(Branch branch) {
    double left = branch.parting() - motion.now().orElse(Double.POSITIVE_INFINITY);
    double deadline = seconds() + left - IN_TIME * motion.deliveryTime();
    return () -> seconds() > deadline;
  }

  /** A controller that has given the motion up is no longer on it, and must not be sent back. */
  private boolean hasFailed() {
    return motion.ending().filter(outcome -> !outcome.isSuccess()).isPresent();
  }

  private boolean standsBy(Branch branch) {
    return phase == Phase.BRAKING && branch.parting() >= motion.timeline().trajectory().duration();
  }

  private void awaitFeedback(Job job) throws InterruptedException {
    while (motion.now().isEmpty()
        && motion.elapsed() < FEEDBACK_PATIENCE
        && isUnderWay()
        && !job.isInterrupted()) {
      motion.poll();
    }
  }

  private double seconds() {
    return around.clock().steady().toSeconds();
  }

  private static Trajectory dense(Trajectory command) {
    return new Timeline(command).densely();
  }
}
