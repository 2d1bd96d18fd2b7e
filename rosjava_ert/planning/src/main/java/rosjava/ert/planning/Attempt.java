package rosjava.ert.planning;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.PlanResult.Reason;
import rosjava.ert.planning.collision.CollisionModel;
import rosjava.ert.planning.collision.Filters;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.collision.Prover;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.search.Growth;
import rosjava.ert.planning.search.Race;
import rosjava.ert.planning.trajectory.Finisher;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/** One request on its way from a scene to a proven trajectory. Used once, by one thread. */
final class Attempt {

  private final PlanRequest request;
  private final PlannerSettings settings;
  private final ExperienceLibrary library;
  private final Roadmaps roadmaps;
  private final Race race;
  private final BooleanSupplier cancelled;
  private final SplittableRandom random;
  private final Stopwatch watch = new Stopwatch();
  private final long timeoutNanos;

  Attempt(
      PlanRequest request,
      PlannerSettings settings,
      ExperienceLibrary library,
      Roadmaps roadmaps,
      Race race,
      BooleanSupplier cancelled) {
    this.request = request;
    this.settings = settings;
    this.library = library;
    this.roadmaps = roadmaps;
    this.race = race;
    this.cancelled = cancelled;
    random = new SplittableRandom(settings.seed());
    timeoutNanos =
        request.timeout().toSeconds() > Integer.MAX_VALUE
            ? Long.MAX_VALUE
            : request.timeout().toNanos();
  }

  PlanResult run() {
    return run(null);
  }

  PlanResult run(@Nullable Growth growth) {
    try {
      return solve(growth);
    } catch (Refusal refusal) {
      return new PlanResult.Failed(
          refusal.reason,
          String.valueOf(refusal.getMessage()),
          watch.effort(),
          refusal.blocked(request));
    }
  }

  /** A path that cannot be proven went between two samples, so each new search samples closer. */
  private PlanResult solve(@Nullable Growth growth) throws Refusal {
    RateLimits limits =
        Endpoints.rateLimits(request.group(), request.velocityScale(), request.accelerationScale());

    CollisionModel model = new CollisionModel(request.scene(), request.group());
    Prover prover = new Prover(model);
    Endpoints endpoints = new Endpoints(request, model.space(), prover);
    double[] start = endpoints.start();
    PathLimits path =
        request.path().isEmpty()
            ? null
            : new PathLimits(request.scene().state(), model.space(), request.path());
    PoseGoals poses =
        new PoseGoals(
            request, model.space(), library, settings.ert().experiences(), random, this::mustStop);
    Problem problem = new Problem(start, goalsOf(endpoints, poses), new Filters(model), path);
    TrajectoryProof proof =
        new TrajectoryProof(request.group(), prover, limits, path == null ? null : path.newProof())
            .cancelledBy(cancelled);
    Searches searches =
        new Searches(request, settings, library, roadmaps, race, poses, random, growth);
    watch.endPreparation();
    for (double step = MotionChecker.STEP; ; step = Math.max(step / 2, MotionChecker.STEP / 64)) {
      Problem.Tests tests = problem.newTests(step);
      Race.Win win = searches.run(problem, tests, this::mustStop).orElseThrow(this::noPath);
      long found = watch.elapsedNanos();
      var finisher = new Finisher(tests.checker(), tests.corridor(), proof, limits, random);
      Optional<Finisher.Finished> finished = finisher.finish(win.path());
      Optional<Trajectory> motion =
          finished.isEmpty() ? Optional.empty() : keepingSpeed(finished.get().trajectory(), proof);
      watch.endFinishing(finisher, found);
      if (finished.isPresent() && motion.isPresent()) {
        var solved =
            new PlanResult.Solved(
                motion.get(), win.name(), searches.guideOf(win), problem.goals, watch.effort());
        learn(finished.get().path(), solved.experience());
        return solved;
      }
      if (mustStop()) {
        throw stopped();
      }
    }
  }

  /** Slowing rounds the times, so its result is proven again. */
  private Optional<Trajectory> keepingSpeed(Trajectory proven, TrajectoryProof proof)
      throws Refusal {
    if (request.speedLimit().isEmpty()) {
      return Optional.of(proven);
    }
    return Optional.of(
            request.speedLimit().get().imposeOn(proven, request.scene().state(), request.group()))
        .filter(slowed -> proof.findFault(slowed).isEmpty());
  }

  /** A straight motion teaches nothing. */
  private void learn(JointPath path, Optional<Experience> guide) {
    if (settings.learn()) {
      guide.ifPresent(library::countWin);
      if (path.size() > 2) {
        library.learn(request.scene().robot(), request.group(), path);
      }
    }
  }

  /** A search for goal states that was cut short says nothing about the goal. */
  private List<double[]> goalsOf(Endpoints endpoints, PoseGoals poses) throws Refusal {
    try {
      return endpoints.goals(poses, random);
    } catch (Refusal refusal) {
      throw poses.wasCutShort() || cancelled.getAsBoolean() ? stopped() : refusal;
    }
  }

  private boolean mustStop() {
    return watch.elapsedNanos() > timeoutNanos || cancelled.getAsBoolean();
  }

  private Refusal noPath() {
    return mustStop()
        ? stopped()
        : new Refusal(
            Reason.TIMED_OUT,
            request.planner().label()
                + " recalls no way from near the start to near the goal; allow planning from"
                + " scratch, or choose another planner");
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
}
