package rosjava.ert.planning;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.optimise.Optimisation;
import rosjava.ert.planning.optimise.PathFinisher;
import rosjava.ert.planning.preparation.Deadline;
import rosjava.ert.planning.preparation.PreparedRequest;
import rosjava.ert.planning.preparation.SearchProblem;
import rosjava.ert.planning.preparation.Stopwatch;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.search.TreeRecord;
import rosjava.ert.planning.search.race.Race;
import rosjava.ert.planning.search.race.Searches;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;

/** One request on its way from a scene to a proven trajectory. Used once, by one thread. */
final class PlanningPipeline {
  private final PlanRequest request;
  private final PlannerSettings settings;
  private final Resources resources;
  private final Learning learning;
  private final SplittableRandom random;
  private final Stopwatch watch = new Stopwatch();
  private final Deadline deadline;

  /** A proven motion, and what is to be learned from it once the clock has stopped. */
  private record Answer(Trajectory motion, Runnable lesson) {}

  /** Both threads ask {@code cancelled}. */
  PlanningPipeline(
      PlanRequest request,
      PlannerSettings settings,
      Resources resources,
      Learning learning,
      BooleanSupplier cancelled) {
    this.request = request;
    this.settings = settings;
    this.resources = resources;
    this.learning = learning;
    random = new SplittableRandom(settings.seed());
    deadline = new Deadline(request, watch, cancelled);
  }

  PlanResult run(@Nullable TreeRecord growth) {
    try {
      return solve(growth);
    } catch (PlanningFailure refusal) {
      // A proof that was broken off looks like a contact.
      PlanningFailure cause = deadline.isCancelled() ? deadline.refusal() : refusal;
      return new PlanResult.Failed(
          cause.reason, String.valueOf(cause.getMessage()), watch.effort(), cause.blocked(request));
    }
  }

  /** A path that cannot be proven went between two samples, so each new search samples closer. */
  private PlanResult solve(@Nullable TreeRecord growth) throws PlanningFailure {
    var prepared =
        PreparedRequest.of(
            request, settings, resources.library(), resources.work(), random, deadline);
    SearchProblem problem = prepared.problem();
    var searches =
        new Searches(
            prepared.fromRest(),
            settings,
            resources.library(),
            resources.roadmaps(),
            resources.race(),
            prepared.poses(),
            random,
            growth);
    var optimisation =
        new Optimisation(
            prepared, settings, resources.library(), resources.work(), watch, deadline);
    watch.endPreparation();

    for (double step = MotionChecker.STEP; ; step = Math.max(step / 2, MotionChecker.STEP / 64)) {
      SearchProblem.Tests tests = problem.newTests(step);
      Optional<Race.Win> direct = Searches.direct(problem, tests);
      if (direct.isEmpty() && step == MotionChecker.STEP && learning.allowsRecall()) {
        Optional<PlanResult> recalled = recalled(prepared, optimisation);
        if (recalled.isPresent()) {
          return recalled.get();
        }
      }
      Race.Win win =
          direct
              .or(() -> searches.race(problem, tests, deadline::hasPassed))
              .orElseThrow(this::noPath);
      Optional<Answer> answer =
          optimised(prepared, optimisation, searches, win, direct.isPresent());
      answer = answer.isPresent() ? answer : timed(prepared, win, tests);
      if (answer.isPresent()) {
        Optional<Experience> guide = searches.guideOf(win);
        var solved =
            new PlanResult.Solved(
                answer.get().motion, win.name(), guide, problem.goals, watch.effort());
        guide.ifPresent(learning::guided);
        // A straight motion teaches nothing, and one from a moving start will not come again.
        if (direct.isEmpty() && request.startsAtRest()) {
          answer.get().lesson.run();
        }
        return solved;
      } else if (deadline.hasPassed()) {
        throw deadline.refusal();
      }
    }
  }

  private Optional<PlanResult> recalled(PreparedRequest prepared, Optimisation optimisation)
      throws PlanningFailure {
    Optional<Optimisation.Recalled> recalled = optimisation.recall();
    Optional<Trajectory> motion =
        keepingSpeed(recalled.map(Optimisation.Recalled::trajectory), prepared);
    if (motion.isEmpty()) {
      return Optional.empty();
    }
    Experience used = recalled.orElseThrow().experience();
    var solved =
        new PlanResult.Solved(
            motion.get(),
            request.planner().label(),
            Optional.of(used),
            prepared.problem().goals,
            watch.effort());
    learning.recalled(used);
    return Optional.of(solved);
  }

  private Optional<Answer> optimised(
      PreparedRequest prepared,
      Optimisation optimisation,
      Searches searches,
      Race.Win win,
      boolean direct)
      throws PlanningFailure {
    Optional<Optimisation.Proven> best =
        optimisation.optimise(win.path(), direct, searches, random);
    return keepingSpeed(best.map(Optimisation.Proven::trajectory), prepared)
        .map(
            motion ->
                new Answer(motion, () -> learning.optimised(motion, best.orElseThrow().polish())));
  }

  /** The path much as the search found it. A moving arm first comes to rest. */
  private Optional<Answer> timed(PreparedRequest prepared, Race.Win win, SearchProblem.Tests tests)
      throws PlanningFailure {
    if (deadline.isCancelled()) {
      throw deadline.refusal();
    }
    prepared.leadIn().requireFree();
    long began = watch.elapsedNanos();
    var finisher =
        new PathFinisher(
            tests.checker(), tests.corridor(), prepared.proof(), prepared.limits(), random);
    try {
      Optional<PathFinisher.Finished> finished =
          settings.effort() == EffortLevel.FIRST && !settings.isPaper()
              ? finisher.finishAsFound(win.path())
              : finisher.finish(win.path());
      Optional<Trajectory> motion =
          keepingSpeed(finished.map(PathFinisher.Finished::trajectory), prepared);
      return motion.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new Answer(
                  prepared.leadIn().thenFromRest(motion.get(), prepared.proof()),
                  () -> learning.timed(finished.orElseThrow().path())));
    } finally {
      watch.endFinishing(finisher.shorteningNanos(), finisher.timingNanos(), began);
    }
  }

  /**
   * Slowing rounds the times, so its result is proven again. A motion that is under way cannot be
   * slowed as a whole, and is given up if it is too quick.
   */
  private Optional<Trajectory> keepingSpeed(Optional<Trajectory> proven, PreparedRequest prepared)
      throws PlanningFailure {
    if (request.speedLimit().isEmpty() || proven.isEmpty()) {
      return proven;
    }
    Trajectory slowed =
        request.speedLimit().get().imposeOn(proven.get(), request.scene().state(), request.group());
    return slowed.equals(proven.get())
        ? proven
        : Optional.of(slowed).filter(motion -> prepared.proof().findFault(motion).isEmpty());
  }

  private PlanningFailure noPath() {
    return deadline.hasPassed()
        ? deadline.refusal()
        : new PlanningFailure(
            Reason.TIMED_OUT,
            request.planner().label()
                + " recalls no way from near the start to near the goal; allow planning from"
                + " scratch, or choose another planner");
  }
}
