package rosjava.ert.cli.motions;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.action.ClientGoal;
import rosjava.ert.ros.action.GoalState;

/**
 * {@code scripts/measure random-motions}: each motion is disturbed in a random way, at a random
 * moment. Exits with 1 if the referee rejects a run. A freeze is excused from the limits on rates,
 * and a box from being missed if braking could not avoid it.
 */
final class RandomMotions {
  private enum Event {
    NONE,
    CANCEL,
    STOP,
    NEWER_GOAL,
    OBSTACLE,
    OBSTACLE_WITH_REPLAN
  }

  private record Result(
      long seed, String group, String action, Event event, GoalState end, boolean froze) {}

  private final SetpointReferee referee;

  private RandomMotions(SetpointReferee referee) {
    this.referee = referee;
  }

  public static void main(String[] args) throws Exception {
    var runs = new SeededRuns(args, 600);
    report(runs.run(new RandomMotions(runs.referee())::run));
    System.exit(runs.referee().judge() ? 0 : 1);
  }

  private Optional<Result> run(MotionRig rig, FetchProblem problem, long seed, Random random)
      throws Exception {
    Event event = Event.values()[random.nextInt(Event.values().length)];
    MotionPlanRequest request = varied(problem, random);
    boolean replan = event == Event.OBSTACLE_WITH_REPLAN;
    boolean planFirst = !replan && event != Event.NEWER_GOAL && random.nextBoolean();
    ClientGoal<?> goal = planFirst ? rig.execute(rig.plan(request)) : rig.move(request, replan);
    Trajectory plan = rig.awaitPlan().orElse(null);
    if (plan == null) {
      goal.outcome().get();
      return Optional.empty();
    }
    var motion = new Timeline(plan);
    double began = rig.awaitControllerGoal();
    double when = random.nextDouble() * plan.duration();
    var box = new NewBox(problem, motion, when + random.nextDouble(0.5, 3));
    MotionRig.sleepUntil(began + when);

    double disturbed = MotionRig.now();
    switch (event) {
      case NONE -> {}
      case CANCEL -> goal.cancel();
      case STOP -> rig.stop();
      case NEWER_GOAL -> goal = rig.move(toSomewhereOn(motion, problem, request, random), false);
      case OBSTACLE, OBSTACLE_WITH_REPLAN -> rig.apply(box.diff());
    }
    GoalState end = goal.outcome().get().state();

    Recording recording = rig.end(problem);
    referee.addPath(seed, recording);
    if ((event == Event.OBSTACLE || replan) && box.isAvoidable(disturbed - began)) {
      referee.addPathPast(box, seed, recording.since(disturbed));
    }
    if (!rig.hasFrozen()) {
      referee.addRates(seed, recording);
    }
    String action = planFirst ? "execute_trajectory" : "move_group";
    return Optional.of(new Result(seed, request.groupName(), action, event, end, rig.hasFrozen()));
  }

  /** From the current state, half of the time at less than full speed, and some without torso. */
  private static MotionPlanRequest varied(FetchProblem problem, Random random) {
    MotionPlanRequest request =
        problem
            .request()
            .withStartState(MotionPlanRequest.DEFAULT.startState().withIsDiff(true))
            .withMaxVelocityScalingFactor(Math.min(1, random.nextDouble(0.6, 1.4)));
    if (random.nextInt(3) > 0) {
      return request;
    }
    Group arm = problem.scene().robot().group("arm").orElseThrow();
    Constraints goal = request.goalConstraints().get(0);
    var joints =
        goal.jointConstraints().stream()
            .filter(each -> arm.jointNames().contains(each.jointName()))
            .toList();
    return request
        .withGroupName(arm.name())
        .withGoalConstraints(List.of(goal.withJointConstraints(joints)));
  }

  /** A goal that is known to be free, ahead of the arm or behind it. */
  private static MotionPlanRequest toSomewhereOn(
      Timeline motion, FetchProblem problem, MotionPlanRequest request, Random random) {
    List<String> joints = motion.trajectory().jointNames();
    double[] positions = motion.positionsAt(random.nextDouble() * motion.trajectory().duration());
    RobotState there = problem.scene().state().with(joints, positions);
    return request.withGoalConstraints(FetchProblem.goalAt(there, joints));
  }

  private static void report(List<Result> results) {
    for (Event event : Event.values()) {
      List<Result> some = results.stream().filter(each -> each.event == event).toList();
      System.out.printf(
          "%s: %d runs, %d arrive, %d freeze%n",
          event,
          some.size(),
          some.stream().filter(each -> each.end == GoalState.SUCCEEDED).count(),
          some.stream().filter(Result::froze).count());
    }
  }
}
