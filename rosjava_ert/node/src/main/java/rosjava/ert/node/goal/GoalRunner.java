package rosjava.ert.node.goal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningOptions;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.node.execution.ExecutionRequest;
import rosjava.ert.node.execution.Job;
import rosjava.ert.node.execution.Replanner;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.action.ServerGoal;
import rosjava.ert.ros.message.RosTime;

/** Takes one goal through what its {@code PlanningOptions} ask: plan, move, and try again. */
public final class GoalRunner<R> {
  private static final Logger LOG = LoggerFactory.getLogger(GoalRunner.class);

  private static final Set<Integer> WORTH_ANOTHER_TRY =
      Set.of(
          MoveItErrorCodes.PLANNING_FAILED,
          MoveItErrorCodes.INVALID_MOTION_PLAN,
          MoveItErrorCodes.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE);

  private final MoveGroupContext context;
  private final PlanningOptions options;
  private final ServerGoal<?, R, ?> goal;
  private final Consumer<String> feedback;
  private final Job job;
  private Optional<Trajectory> latestMotion = Optional.empty();
  private Optional<Replanner> detours = Optional.empty();
  private String state = "";

  /** Publishes each of MoveIt's states as feedback. */
  public <F> GoalRunner(
      MoveGroupContext context,
      PlanningOptions options,
      ServerGoal<?, R, F> goal,
      Function<String, F> asFeedback) {
    this(context, options, goal, asFeedback, () -> false);
  }

  /** {@code replaced} tells whether a newer goal waits that will take the motion over. */
  public <F> GoalRunner(
      MoveGroupContext context,
      PlanningOptions options,
      ServerGoal<?, R, F> goal,
      Function<String, F> asFeedback,
      BooleanSupplier replaced) {
    this.context = context;
    this.options = options;
    this.goal = goal;
    feedback = name -> goal.publishFeedback(asFeedback.apply(name));
    job = context.executor().newJob(goal::isCancelRequested, replaced);
  }

  /** Whether the robot is to move. If so, it starts where it is and with what it holds. */
  public boolean moves() {
    return !options.planOnly() && context.executor().isAllowed();
  }

  /** Whether the goal's own diff adds or moves this object, so that the node's scene differs. */
  boolean isOnlyAssumed(String object) {
    return options.planningSceneDiff().world().collisionObjects().stream()
        .anyMatch(each -> each.id().equals(object));
  }

  boolean isInterrupted() {
    return job.isInterrupted();
  }

  /** When planning again, the motion that was under way last. */
  Optional<Trajectory> interruptedMotion() {
    return latestMotion;
  }

  /** Runs the task, and ends the goal of this action with what comes of it. */
  public void serve(String action, GoalTask task, Function<Outcome, R> result) {
    Outcome outcome = run(task);
    GoalEndings.end(action, goal, result.apply(outcome), outcome);
    enter("IDLE");
  }

  private Outcome run(GoalTask task) {
    try (job) {
      Outcome outcome = moves() ? persist(task) : planOnly(task);
      // Here MoveIt keeps PREEMPTED for the client's own cancel; any other stop is a failure.
      return outcome.code() == MoveItErrorCodes.PREEMPTED && !goal.isCancelRequested()
          ? new Outcome(MoveItErrorCodes.CONTROL_FAILED, outcome.message())
          : outcome;
    } catch (Refusal refusal) {
      return refusal.outcome();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Outcome(MoveItErrorCodes.PREEMPTED, "the node is shutting down");
    }
  }

  /** Makes one motion, proven in what {@code assumption} makes of the goal's scene. */
  Outcome move(Trajectory trajectory, OptionalDouble effort, UnaryOperator<Scene> assumption) {
    latestMotion = Optional.of(trajectory);
    return job.execute(
        new ExecutionRequest(
            trajectory,
            RosTime.ZERO,
            effort,
            scene -> assumption.apply(withWorldDiff(scene).scene()),
            detours));
  }

  /** Notes that the arm has gone over to another motion in flight. */
  void onSteered(Trajectory motion) {
    latestMotion = Optional.of(motion);
    enter("MONITOR");
  }

  /** Tells clients of one of MoveIt's states, if the goal was in another. */
  void enter(String next) {
    if (!next.equals(state)) {
      state = next;
      feedback.accept(next);
    }
  }

  /** The node's scene with what this goal alone adds to its world. */
  MoveItScene withWorldDiff(MoveItScene scene) {
    return apply(scene, options.planningSceneDiff().withRobotState(RobotState.DEFAULT));
  }

  private Outcome planOnly(GoalTask task) {
    enter("PLANNING");
    return task.plan(apply(context.upToDateScene(), options.planningSceneDiff()), this);
  }

  private Outcome persist(GoalTask task) throws InterruptedException {
    int attempts = attempts();
    for (int attempt = 1; ; attempt++) {
      // A detour uses up no attempt, but a goal with no attempt to spare gets none.
      detours = attempt < attempts ? task.replanner(this) : Optional.empty();
      Optional<Outcome> inFlight = attempt == 1 ? takeOver(task) : Optional.empty();
      Outcome outcome = inFlight.isPresent() ? inFlight.get() : attempt(task);
      if (attempt == attempts
          || !WORTH_ANOTHER_TRY.contains(outcome.code())
          || !task.isRepeatable()) {
        return outcome;
      }
      LOG.info("planning again, as {}", outcome.message());
      if (outcome.code() == MoveItErrorCodes.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE) {
        long began = System.nanoTime();
        job.pauseUntil(() -> (System.nanoTime() - began) / 1e9 >= options.replanDelay());
      }
      if (isInterrupted()) {
        return job.interruption().orElse(outcome);
      }
    }
  }

  private int attempts() {
    if (!options.replan()) {
      return 1;
    }
    if (!Double.isFinite(options.replanDelay())) {
      throw new Refusal("replan_delay is " + options.replanDelay() + "; give it in seconds");
    }
    return options.replanAttempts() > 0
        ? options.replanAttempts()
        : context.executor().replanAttempts();
  }

  /** Empty unless the goal before this one has left the arm moving, and it could be steered. */
  private Optional<Outcome> takeOver(GoalTask task) throws InterruptedException {
    enter("PLANNING");
    context.awaitSceneUpdates();
    return job.takeOver(
        task.replanner(this), scene -> withWorldDiff(scene).scene(), detours.isPresent());
  }

  private Outcome attempt(GoalTask task) throws InterruptedException {
    enter("PLANNING");
    var measured = context.executor().measure();
    MoveItScene now = context.upToDateScene();
    Outcome planned =
        task.plan(withWorldDiff(now.withScene(now.scene().withState(measured))), this);
    if (!planned.isSuccess()) {
      return job.interruption().orElse(planned);
    }
    enter("MONITOR");
    return task.execute(this);
  }

  /** A goal's scene is a diff whatever its flag says. */
  private static MoveItScene apply(MoveItScene scene, PlanningScene diff) {
    return SceneEdit.apply(scene, diff.withIsDiff(true)).result();
  }
}
