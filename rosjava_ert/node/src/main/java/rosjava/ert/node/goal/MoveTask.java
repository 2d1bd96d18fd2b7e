package rosjava.ert.node.goal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction.Result;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.execution.Replanner;
import rosjava.ert.planning.trajectory.Trajectory;

/** What a goal of {@code move_group} wants done: one motion, from rest or from a moving arm. */
public final class MoveTask implements GoalTask {
  private final MoveGroupContext context;
  private final MotionPlanRequest request;
  private PlanReply plan = PlanReply.NONE;

  public MoveTask(MoveGroupContext context, MotionPlanRequest request) {
    this.context = context;
    this.request = request;
  }

  @Override
  public Outcome plan(MoveItScene scene, GoalRunner<?> runner) {
    plan =
        context.planning().plan(request, scene, runner.interruptedMotion(), runner::isInterrupted);
    return plan.outcome();
  }

  @Override
  public Outcome execute(GoalRunner<?> runner) {
    return runner.move(
        plan.trajectory().orElseThrow(), OptionalDouble.empty(), UnaryOperator.identity());
  }

  @Override
  public Optional<Replanner> replanner(GoalRunner<?> runner) {
    return context
        .robot()
        .group(request.groupName())
        .filter(group -> context.planning().canStartMoving(request))
        .map(group -> new InFlight(group.jointNames(), runner));
  }

  /** It has the last plan that the robot was given. */
  public Result result(Outcome outcome) {
    return new Result(
        outcome.errorCode(),
        plan.startMessage(),
        plan.trajectoryMessage(),
        RobotTrajectory.DEFAULT,
        plan.seconds());
  }

  private final class InFlight implements Replanner {
    private final List<String> joints;
    private final GoalRunner<?> runner;
    private NodePlanner.Proposal proposed = new NodePlanner.Proposal(PlanReply.NONE, () -> {});

    InFlight(List<String> joints, GoalRunner<?> runner) {
      this.joints = joints;
      this.runner = runner;
    }

    @Override
    public List<String> joints() {
      return joints;
    }

    @Override
    public Optional<Trajectory> plan(MovingStart start, BooleanSupplier cancelled) {
      double allowed = request.allowedPlanningTime();
      proposed =
          context
              .planning()
              .propose(
                  request.withAllowedPlanningTime(
                      allowed > 0 ? Math.min(allowed, start.seconds()) : start.seconds()),
                  runner.withWorldDiff(start.scene()),
                  Optional.of(start.interrupted()),
                  decoded -> decoded.withLeadIn(start.leadIn()),
                  cancelled);
      PlanReply reply = proposed.reply();
      int code = reply.outcome().code();
      if (reply.trajectory().isEmpty()) {
        proposed.announce().run();
        if (code != MoveItErrorCodes.TIMED_OUT && code != MoveItErrorCodes.PREEMPTED) {
          throw new Refusal(code, reply.outcome().message());
        }
      }
      return reply.trajectory();
    }

    @Override
    public void onSearch() {
      runner.enter("PLANNING");
    }

    /** Only now is the plan shown: the arm follows it, and the handover waits for nothing else. */
    @Override
    public void onAccepted() {
      plan = proposed.reply();
      proposed.announce().run();
      runner.onSteered(plan.trajectory().orElseThrow());
    }
  }
}
