package rosjava.ert.planning.study;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.optimise.PathFinisher;
import rosjava.ert.planning.preparation.Endpoints;
import rosjava.ert.planning.preparation.PoseGoals;
import rosjava.ert.planning.preparation.SearchProblem;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.Search;
import rosjava.ert.planning.search.race.Race;
import rosjava.ert.planning.search.race.Searches;
import rosjava.ert.planning.search.rivals.Roadmap;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/**
 * One problem, for comparing searches: each runs alone, on the same checker, up to a limit of work.
 * Unlike {@link rosjava.ert.planning.MotionPlanner} it does not try the straight motion first. One
 * thread only.
 */
public final class SearchTrial {
  /** What the planners remember: Thunder uses the roadmap, the others the library. */
  public record Memory(ExperienceLibrary library, Roadmap roadmap) {}

  /**
   * How a search ended.
   *
   * @param path not yet proven; null if none was found within the limit
   * @param work as {@link Race} counts it
   */
  public record Outcome(@Nullable List<double[]> path, long work) {}

  private final PlanRequest request;
  private final CollisionModel model;
  private final SearchProblem problem;

  /**
   * Prepares the scene.
   *
   * @throws IllegalArgumentException unless the start and a joint goal are free, and the path has
   *     no constraints
   */
  public SearchTrial(PlanRequest request) {
    if (!request.path().isEmpty() || request.goals().stream().anyMatch(g -> !g.links().isEmpty())) {
      throw new IllegalArgumentException("a trial takes only joint goals, and no path constraints");
    }
    this.request = request;
    model = new CollisionModel(request.scene(), request.group());
    Endpoints ends = new Endpoints(request, model.space(), new Prover(model));
    SplittableRandom random = new SplittableRandom(0);
    PoseGoals none =
        new PoseGoals(request, model.space(), ExperienceLibrary.inMemory(), 0, random, () -> false);
    try {
      problem = new SearchProblem(ends.start(), ends.goals(none, random), new Filters(model), null);
    } catch (PlanningFailure refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }

  /** Recalls and searches. The library must not be empty, unless the planner is RRT-Connect. */
  public Outcome run(
      PlannerId planner, ErtSettings settings, Memory memory, long limit, long seed) {
    MotionChecker checker = problem.newTests(MotionChecker.STEP).checker();
    checker.dropMarginsAfter(Searches.PATIENCE);
    Query query =
        new Query(problem.start, problem.goals, checker, null, null, new SplittableRandom(seed));
    List<JointPath> experiences =
        Searches.nearest(
                memory.library,
                request,
                problem,
                settings,
                Searches.experiencesOf(planner, settings))
            .stream()
            .map(Experience::path)
            .toList();
    Search search = Searches.newSearch(planner, query, experiences, memory::roadmap, settings);
    long work = 0;
    for (long steps = 1; work <= limit && !search.hasGivenUp(); steps++) {
      List<double[]> path = search.step();
      work = Race.cost(query.work(), steps);
      if (path != null && work <= limit) {
        return new Outcome(path, work);
      }
    }
    return new Outcome(null, Math.min(work, limit));
  }

  /** Shortens, times and proves a path; empty if it went through something between samples. */
  public Optional<PathFinisher.Finished> finish(List<double[]> path, long seed) {
    RateLimits limits =
        new RateLimits(request.group(), request.velocityScale(), request.accelerationScale());
    TrajectoryProof proof = new TrajectoryProof(request.group(), new Prover(model), limits, null);
    MotionChecker checker = problem.newTests(MotionChecker.STEP).checker();
    return new PathFinisher(checker, null, proof, limits, new SplittableRandom(seed)).finish(path);
  }

  /** Tests motions in this problem's scene. */
  public MotionValidator newTest() {
    return problem.newTests(MotionChecker.STEP).checker();
  }
}
