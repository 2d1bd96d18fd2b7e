package rosjava.ert.planning.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.constraint.Corridor;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.experience.Polish;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.optimise.Optimiser.Candidate;
import rosjava.ert.planning.preparation.Deadline;
import rosjava.ert.planning.preparation.PreparedRequest;
import rosjava.ert.planning.preparation.SearchProblem;
import rosjava.ert.planning.preparation.Stopwatch;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.search.race.Searches;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.threads.SharedWork;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Timing;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * The two ways to one request's optimised, proven motion: recalling a polished one, and optimising
 * seeds. Either may come to nothing, and the path is then timed as it is. One thread only.
 */
public final class Optimisation {
  /** In radians or metres. A shorter move is not worth optimising. */
  private static final double NOWHERE = 1e-3;

  /** A straight motion is kept if it is slower than any can be by at most this share. */
  private static final double STRAIGHT_ENOUGH = 0.02;

  /** In seconds: about what its timing adds to that, at both ends together. */
  private static final double TIMING_LOSS = 0.1;

  /** A proven motion. It has polish if the best effort has run its course. */
  public record Proven(Trajectory trajectory, Optional<Polish> polish) {}

  /** A polished motion that serves again, proven. */
  public record Recalled(Experience experience, Trajectory trajectory) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or written to.
  private record Stored(Experience experience, Polish polish, double[] goal) {}

  private final PreparedRequest prepared;
  private final PlanRequest request;
  private final RateLimits limits;
  private final PlannerSettings settings;
  private final ExperienceLibrary library;
  private final Stopwatch watch;
  private final Deadline deadline;
  private final MultiStart starts;

  public Optimisation(
      PreparedRequest prepared,
      PlannerSettings settings,
      ExperienceLibrary library,
      SharedWork work,
      Stopwatch watch,
      Deadline deadline) {
    this.prepared = prepared;
    this.settings = settings;
    this.watch = watch;
    this.deadline = deadline;
    request = prepared.request();
    limits = prepared.limits();
    this.library = library;
    Supplier<Optimiser> optimisers =
        () ->
            newOptimiser(
                prepared.problem(),
                limits,
                prepared.leadIn().handover(),
                settings.clearance(),
                deadline::isNear);
    starts = new MultiStart(work, optimisers, deadline::isNear);
  }

  /**
   * The best motion from a found path and from other seeds. A moving arm is optimised for at every
   * effort, since it would otherwise stop.
   *
   * @param direct whether the path is the straight motion
   */
  public Optional<Proven> optimise(
      List<double[]> found, boolean direct, Searches searches, SplittableRandom random) {
    SearchProblem problem = prepared.problem();
    boolean goesNowhere =
        direct && problem.space().distance(problem.start, found.get(found.size() - 1)) < NOWHERE;
    if (request.startsAtRest()
        && (settings.isPaper() || settings.effort() == EffortLevel.FIRST || goesNowhere)) {
      return Optional.empty();
    }
    return watch.optimising(
        () -> {
          Budget budget = Budget.of(settings.effort(), request);
          SearchProblem widened =
              prepared.poses().isEmpty()
                  ? problem
                  : problem.withGoals(
                      prepared
                          .poses()
                          .quickestStates(problem, limits, prepared.prover(), budget.goalTries()));
          Optional<Proven> straight =
              direct && found.size() == 2 && request.startsAtRest()
                  ? straight(found, widened)
                  : Optional.empty();
          if (straight.isPresent()) {
            return straight;
          }
          List<JointPath> experiences = searches.suggestions(widened, 2 * budget.experiences());
          var seeds =
              new InitialPaths(
                  widened,
                  prepared.leadIn(),
                  limits,
                  found,
                  experiences,
                  budget.experiences(),
                  settings,
                  random.nextLong());
          return starts.run(
              seeds, budget, each -> prove(each).map(motion -> new Proven(motion, polishOf(each))));
        });
  }

  /** Where nothing is to be gained, the arm goes as its users expect, and no other joint stirs. */
  private Optional<Proven> straight(List<double[]> line, SearchProblem problem) {
    Trajectory motion =
        watch.timing(
            () ->
                Timing.timeClosely(
                    problem.space(),
                    JointPath.unwrapped(problem.space(), line).points(),
                    limits,
                    1));
    double least = problem.leastSeconds(limits, problem.goals.get(0));
    boolean good =
        motion.duration() < (1 + STRAIGHT_ENOUGH) * least + TIMING_LOSS + 2 * limits.rampSeconds()
            && starts.hasRoom(motion)
            && watch.proving(() -> prepared.proof().findFault(motion).isEmpty());
    return good ? Optional.of(new Proven(motion, Optional.empty())) : Optional.empty();
  }

  /** The quickest polished motion between the request's ends that still has its room. */
  public Optional<Recalled> recall() {
    if (settings.isPaper() || !request.startsAtRest() || !request.planner().hasParameters()) {
      return Optional.empty();
    }
    List<double[]> goals = new ArrayList<>(prepared.problem().goals);
    goals.addAll(prepared.poses().seededStates());
    List<Stored> stored = new ArrayList<>();
    for (double[] goal : goals) {
      for (Experience experience :
          library.withEnds(
              request.scene().robot(), request.group(), prepared.problem().start, goal)) {
        library
            .polishOf(experience)
            .filter(polish -> polish.conditions() == conditions())
            .ifPresent(polish -> stored.add(new Stored(experience, polish, goal)));
      }
    }
    stored.sort(Comparator.comparingDouble(each -> each.polish.seconds()));
    for (Stored each : stored) {
      Optional<Trajectory> proven =
          watch.optimising(() -> starts.revive(each.polish, each.goal).flatMap(this::prove));
      if (proven.isPresent()) {
        return Optional.of(new Recalled(each.experience, proven.get()));
      }
    }
    return Optional.empty();
  }

  private Optional<Trajectory> prove(Candidate candidate) {
    TimedSpline spline = candidate.spline();
    long rampNanos = (long) (spline.breaks()[1] * spline.seconds() * 1e9) - 1;
    if (candidate.touches()) {
      return Optional.empty();
    }
    Trajectory motion = watch.timing(() -> spline.toTrajectory(request.group().jointNames()));
    return watch.proving(() -> prepared.leadIn().thenFlying(motion, rampNanos, prepared.proof()));
  }

  private Optional<Polish> polishOf(Candidate candidate) {
    TimedSpline spline = candidate.spline();
    return settings.effort() != EffortLevel.BEST || deadline.isNear()
        ? Optional.empty()
        : Optional.of(
            new Polish(
                conditions(),
                spline.seconds(),
                candidate.shortfall(),
                Arrays.stream(spline.breaks()).boxed().toList(),
                spline.controlPoints()));
  }

  /** A hash of what decides, beside the scene, which motion is best. The same in every process. */
  private long conditions() {
    long hash = Double.doubleToLongBits(settings.clearance()) + (request.path().isEmpty() ? 0 : 1);
    for (int j = 0; j < request.group().size(); j++) {
      for (int derivative = 1; derivative <= 3; derivative++) {
        hash =
            Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 31)
                + Double.doubleToLongBits(limits.of(derivative, j));
      }
    }
    return hash;
  }

  /** For one thread. */
  private static Optimiser newOptimiser(
      SearchProblem problem,
      RateLimits limits,
      Waypoint from,
      double clearance,
      BooleanSupplier stop) {
    Corridor corridor =
        problem.path == null ? null : problem.newTests(MotionChecker.STEP).corridor();
    return new Optimiser(
        problem.filters, corridor == null ? null : corridor.guard(), limits, from, clearance, stop);
  }
}
