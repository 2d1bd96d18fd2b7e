package rosjava.ert.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.PlanResult.Reason;
import rosjava.ert.planning.collision.CollisionModel;
import rosjava.ert.planning.collision.Filters;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.collision.Prover;
import rosjava.ert.planning.collision.Tolerances;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.search.Race;
import rosjava.ert.planning.trajectory.Finisher;
import rosjava.ert.planning.trajectory.RateLimits;

/** One request on its way from a scene to a proven trajectory. Used once, by one thread. */
final class Attempt {

  private final PlanRequest request;
  private final PlannerSettings settings;
  private final ExperienceLibrary library;
  private final Race race;
  private final BooleanSupplier cancelled;
  private final SplittableRandom random;
  private final long startNanos = System.nanoTime();
  private final long timeoutNanos;
  private long finishingNanos;

  Attempt(
      PlanRequest request,
      PlannerSettings settings,
      ExperienceLibrary library,
      Race race,
      BooleanSupplier cancelled) {
    this.request = request;
    this.settings = settings;
    this.library = library;
    this.race = race;
    this.cancelled = cancelled;
    random = new SplittableRandom(settings.seed());
    timeoutNanos =
        request.timeout().toSeconds() > Integer.MAX_VALUE
            ? Long.MAX_VALUE
            : request.timeout().toNanos();
  }

  PlanResult run() {
    try {
      return solve();
    } catch (Refusal refusal) {
      return new PlanResult.Failed(refusal.reason, String.valueOf(refusal.getMessage()), effort());
    }
  }

  /** A path that cannot be proven went between two samples, so each new search samples closer. */
  private PlanResult solve() throws Refusal {
    RateLimits limits =
        Endpoints.rateLimits(request.group(), request.velocityScale(), request.accelerationScale());
    if (!request.path().isEmpty()) {
      throw new Refusal(Reason.GOAL_MALFORMED, "path constraints are not supported");
    }
    CollisionModel model = new CollisionModel(request.scene(), request.group());
    Prover prover = new Prover(model);
    Endpoints endpoints = new Endpoints(request, model.space(), prover);
    double[] start = endpoints.start();
    PoseGoals poses =
        new PoseGoals(
            request, model.space(), library, settings.ert().experiences(), random, this::mustStop);
    List<double[]> goals = endpoints.goals(poses, random);
    goals.sort(Comparator.comparingDouble(goal -> model.space().distance(start, goal)));
    Filters filters = new Filters(model);
    List<double[]> ends = new ArrayList<>(goals);
    ends.add(start);
    Tolerances tolerances = MotionChecker.tolerancesAdmitting(filters, ends);
    Searches searches = new Searches(request, settings, library, race, random);

    for (double step = MotionChecker.STEP; ; step = Math.max(step / 2, MotionChecker.STEP / 64)) {
      Problem problem = new Problem(start, goals, filters, tolerances, step);
      MotionChecker checker = problem.newChecker();
      Race.Win win = searches.run(problem, checker, this::mustStop).orElseThrow(this::stopped);

      long found = System.nanoTime();
      Optional<Finisher.Finished> finished =
          new Finisher(checker, prover, limits, random).finish(win.path());
      finishingNanos += System.nanoTime() - found;
      if (finished.isPresent()) {
        PlanResult.Effort effort = effort();
        if (settings.learn() && finished.get().path().size() > 2) {
          library.learn(request.scene().robot(), request.group(), finished.get().path());
        }
        return new PlanResult.Solved(finished.get().trajectory(), win.name(), effort);
      }
      if (mustStop()) {
        throw stopped();
      }
    }
  }

  private boolean mustStop() {
    return System.nanoTime() - startNanos > timeoutNanos || cancelled.getAsBoolean();
  }

  private Refusal stopped() {
    return cancelled.getAsBoolean()
        ? new Refusal(Reason.CANCELLED, "the request was cancelled")
        : new Refusal(
            Reason.TIMED_OUT,
            "found no motion for group '"
                + request.group().name()
                + "' within "
                + timeoutNanos / 1e9
                + " s; the goal may be walled in, or need more time");
  }

  private PlanResult.Effort effort() {
    long total = System.nanoTime() - startNanos;
    return new PlanResult.Effort(Duration.ofNanos(total - finishingNanos), Duration.ofNanos(total));
  }
}
