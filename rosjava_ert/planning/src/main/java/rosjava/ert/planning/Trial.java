package rosjava.ert.planning;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.CollisionModel;
import rosjava.ert.planning.collision.Filters;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.collision.MotionTest;
import rosjava.ert.planning.collision.Prover;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.search.ErtSettings;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.Race;
import rosjava.ert.planning.search.Roadmap;
import rosjava.ert.planning.search.Search;
import rosjava.ert.planning.trajectory.Finisher;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/**
 * One problem, for comparing searches: each runs alone, on the same checker, up to a limit of work.
 * Unlike {@link MotionPlanner} it does not try the straight motion first. One thread only.
 */
public final class Trial {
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
  private final Problem problem;

  /**
   * Prepares the scene.
   *
   * @throws IllegalArgumentException unless the start and a joint goal are free, and the path has
   *     no constraints
   */
  public Trial(PlanRequest request) {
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
      problem = new Problem(ends.start(), ends.goals(none, random), new Filters(model), null);
    } catch (Refusal refusal) {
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
        Searches.nearest(memory.library, request, problem, settings, planner.experiences(settings))
            .stream()
            .map(Experience::path)
            .toList();
    Search search = planner.newSearch(query, experiences, memory::roadmap, settings);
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
  public Optional<Finisher.Finished> finish(List<double[]> path, long seed) {
    RateLimits limits =
        new RateLimits(request.group(), request.velocityScale(), request.accelerationScale());
    TrajectoryProof proof = new TrajectoryProof(request.group(), new Prover(model), limits, null);
    MotionChecker checker = problem.newTests(MotionChecker.STEP).checker();
    return new Finisher(checker, null, proof, limits, new SplittableRandom(seed)).finish(path);
  }

  /** Tests motions in this problem's scene. */
  public MotionTest newTest() {
    return problem.newTests(MotionChecker.STEP).checker();
  }
}
