package rosjava.ert.cli.motions;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import rosjava.ert.cli.report.Quantiles;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.action.ClientGoal;
import rosjava.ert.ros.action.GoalState;

/**
 * {@code scripts/measure detours}: during each motion, a box appears where the gripper would be 1
 * to 3 s later. Exits with 1 if the referee rejects a run in which braking could avoid the box.
 */
final class Detours {
  /**
   * How a run went. Times are seconds.
   *
   * @param known the motion's duration when the box is known from the start; NaN if there is none
   * @param latency from the scene update to the controller's next goal; NaN if there was none
   */
  private record Result(
      long seed,
      boolean avoidable,
      double known,
      boolean arrived,
      boolean stood,
      double taken,
      double latency) {}

  private final SetpointReferee referee;

  private Detours(SetpointReferee referee) {
    this.referee = referee;
  }

  public static void main(String[] args) throws Exception {
    var runs = new SeededRuns(args, 200);
    report(runs.run(new Detours(runs.referee())::run));
    System.exit(runs.referee().judge() ? 0 : 1);
  }

  private Optional<Result> run(MotionRig rig, FetchProblem problem, long seed, Random random)
      throws Exception {
    ClientGoal<?> goal = rig.move(problem.request(), true);
    Trajectory first = rig.awaitPlan().orElse(null);
    if (first == null) {
      goal.outcome().get();
      return Optional.empty();
    }
    double began = rig.awaitControllerGoal();
    double spare = first.duration() - 1;
    double ahead = 1 + random.nextDouble() * Math.max(0, Math.min(2, spare - 0.6));
    double when = 0.1 + random.nextDouble() * Math.max(0, spare - ahead + 0.4);
    var box = new NewBox(problem, new Timeline(first), when + ahead);
    MotionRig.sleepUntil(began + when);

    double appeared = MotionRig.now();
    rig.apply(box.diff());
    boolean arrived = goal.outcome().get().state() == GoalState.SUCCEEDED;

    Recording recording = rig.end(problem);
    boolean avoidable = box.isAvoidable(appeared - began);
    referee.addPath(seed, recording);
    if (avoidable) {
      referee.addPathPast(box, seed, recording.since(appeared));
      referee.addRates(seed, recording);
    }
    return Optional.of(
        new Result(
            seed,
            avoidable,
            plannedDuration(rig, problem),
            arrived,
            recording.hasHalt(),
            recording.restedAt() - began,
            rig.nextControllerGoal() - appeared));
  }

  /** From the problem's start, in the scene as it is now. NaN if there is no plan. */
  private static double plannedDuration(MotionRig rig, FetchProblem problem) {
    var points = rig.plan(problem.request()).jointTrajectory().points();
    return points.isEmpty()
        ? Double.NaN
        : points.get(points.size() - 1).timeFromStart().toSeconds();
  }

  private static void report(List<Result> results) {
    List<Result> avoidable = results.stream().filter(Result::avoidable).toList();
    List<Result> possible = avoidable.stream().filter(each -> !Double.isNaN(each.known)).toList();
    List<Result> flowing = possible.stream().filter(each -> each.arrived && !each.stood).toList();
    System.out.printf(
        "%d runs; braking could avoid the box in %d; %d of those still have a way%n",
        results.size(), avoidable.size(), possible.size());
    System.out.printf(
        "%d arrive, %d without standing%n",
        possible.stream().filter(Result::arrived).count(), flowing.size());
    print("time against a box known from the start", flowing, each -> each.taken / each.known);
    print("ms from the scene update to the new goal", possible, each -> 1000 * each.latency);
  }

  private static void print(String what, List<Result> some, ToDoubleFunction<Result> value) {
    double[] sorted = some.stream().mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return;
    }
    System.out.printf(
        Locale.ROOT,
        "%s: median %.2f, p95 %.2f%n",
        what,
        Quantiles.of(sorted, 0.5),
        Quantiles.of(sorted, 0.95));
  }
}
