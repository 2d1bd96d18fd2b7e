package rosjava.ert.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import rosjava.ert.planning.PlanResult.Reason;
import rosjava.ert.planning.collision.CollisionModel;
import rosjava.ert.planning.collision.Filters;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.collision.Prover;
import rosjava.ert.planning.collision.Tolerances;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.search.Ert;
import rosjava.ert.planning.search.ErtConnect;
import rosjava.ert.planning.search.ErtSettings;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.Race;
import rosjava.ert.planning.search.RrtConnect;
import rosjava.ert.planning.trajectory.Finisher;
import rosjava.ert.planning.trajectory.RateLimits;

/** One request on its way from a scene to a proven trajectory. Used once, by one thread. */
final class Attempt {
  static final String DIRECT = "Direct";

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
    CollisionModel model = new CollisionModel(request.scene(), request.group());
    Prover prover = new Prover(model);
    Endpoints endpoints = new Endpoints(request, model.space(), prover);
    double[] start = endpoints.start();
    List<double[]> goals = endpoints.goals(random);
    goals.sort(java.util.Comparator.comparingDouble(goal -> model.space().distance(start, goal)));
    Filters filters = new Filters(model);
    List<double[]> ends = new ArrayList<>(goals);
    ends.add(start);
    Tolerances tolerances = MotionChecker.tolerancesAdmitting(filters, ends);
    RateLimits limits =
        new RateLimits(request.group(), request.velocityScale(), request.accelerationScale());
    Finisher.T[6] += System.nanoTime() - startNanos;
    for (double step = MotionChecker.STEP; ; step = Math.max(step / 2, MotionChecker.STEP / 64)) {
      Problem problem = new Problem(start, goals, filters, tolerances, step);
      MotionChecker checker = problem.newChecker();
      Race.Win win = search(problem, checker);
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

  private static final class Problem {
    final double[] start;
    final List<double[]> goals;
    final Filters filters;
    final Tolerances tolerances;
    final double step;

    Problem(
        double[] start, List<double[]> goals, Filters filters, Tolerances tolerances, double step) {
      this.start = start;
      this.goals = goals;
      this.filters = filters;
      this.tolerances = tolerances;
      this.step = step;
    }

    MotionChecker newChecker() {
      MotionChecker checker = new MotionChecker(filters, tolerances);
      checker.setStep(step);
      return checker;
    }
  }

  private Race.Win search(Problem problem, MotionChecker checker) throws Refusal {
    for (double[] goal : problem.goals) {
      if (checker.isFree(problem.start, goal)) {
        return new Race.Win(DIRECT, List.of(problem.start, goal));
      }
    }
    SplittableRandom ownRandom = random.split();
    SplittableRandom rivalRandom = random.split();
    Query own = new Query(problem.start, problem.goals, checker, ownRandom);
    Supplier<Race.Entrant> rival =
        () ->
            fromScratch(new Query(problem.start, problem.goals, problem.newChecker(), rivalRandom));
    ErtSettings ert = settings.paper() ? ErtSettings.PAPER : ErtSettings.TUNED;
    List<JointPath> experiences = new ArrayList<>();
    if (request.planner() != PlannerId.RRT_CONNECT) {
      for (Experience experience :
          library.nearest(
              request.scene().robot(),
              request.group(),
              problem.start,
              problem.goals.get(0),
              ert.experiences())) {
        experiences.add(experience.path());
      }
      if (experiences.isEmpty() && !settings.scratch()) {
        experiences.add(
            JointPath.unwrapped(checker.space(), List.of(problem.start, problem.goals.get(0))));
      }
    }
    Optional<Race.Win> win =
        experiences.isEmpty()
            ? race.run(
                () -> fromScratch(own), settings.threads() > 1 ? rival : null, this::mustStop)
            : race.run(
                () ->
                    new Race.Entrant(
                        request.planner().label(),
                        own,
                        request.planner() == PlannerId.ERT
                            ? new Ert(own, experiences, ert)
                            : new ErtConnect(own, experiences, ert)),
                settings.scratch() ? rival : null,
                this::mustStop);
    return win.orElseThrow(this::stopped);
  }

  private static Race.Entrant fromScratch(Query query) {
    return new Race.Entrant(PlannerId.RRT_CONNECT.label(), query, new RrtConnect(query));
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
