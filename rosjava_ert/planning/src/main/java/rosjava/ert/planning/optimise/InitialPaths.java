package rosjava.ert.planning.optimise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.preparation.LeadIn;
import rosjava.ert.planning.preparation.SearchProblem;
import rosjava.ert.planning.search.Mapping;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.RrtConnect;
import rosjava.ert.planning.search.Search;
import rosjava.ert.planning.search.race.Race;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Timing;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * The paths that the optimiser starts from, by number. The race's comes first. Then come the
 * experiences that look quickest, which need not be free, and then as many searches from scratch as
 * are asked for. Threads may share it.
 */
final class InitialPaths {
  /** A search for one more way round is given up after this much work, about two milliseconds. */
  private static final long SEARCH_WORK = 1500;

  /** Only so many of the quickest goal states are aimed for. */
  private static final int GOALS = 4;

  private final SearchProblem problem;
  private final LeadIn leadIn;
  private final JointSpace space;
  private final RateLimits limits;
  private final List<double[]> found;
  private final List<List<double[]>> guesses = new ArrayList<>();
  private final ErtSettings ert;
  private final boolean scratch;
  private final long seed;

  /**
   * Ranks the experiences.
   *
   * @param found the path that won the race
   * @param room how many experiences to take
   */
  InitialPaths(
      SearchProblem problem,
      LeadIn leadIn,
      RateLimits limits,
      List<double[]> found,
      List<JointPath> experiences,
      int room,
      PlannerSettings settings,
      long seed) {
    this.problem = problem;
    this.leadIn = leadIn;
    this.limits = limits;
    this.found = found;
    this.seed = seed;
    space = problem.space();
    ert = settings.ert();
    scratch = settings.scratch();
    experiences.stream()
        .map(this::mapped)
        .sorted(Comparator.comparingDouble(this::roughSeconds))
        .limit(room)
        .forEach(guesses::add);
  }

  /** It ends at a goal to the last bit. */
  private List<double[]> mapped(JointPath experience) {
    List<double[]> path =
        Mapping.of(experience, space, leadIn.handover().positions(), goals()).points();
    double[] end = path.remove(path.size() - 1);
    path.add(
        Collections.min(goals(), Comparator.comparingDouble(goal -> space.distance(goal, end))));
    return JointPath.unwrapped(space, path).points();
  }

  private List<double[]> goals() {
    return problem.goals.subList(0, Math.min(GOALS, problem.goals.size()));
  }

  /** The time that the busiest joint takes if it stops only where it turns back. */
  private double roughSeconds(List<double[]> path) {
    double slowest = 0;
    for (int j = 0; j < space.size(); j++) {
      double seconds = 0;
      double run = 0;
      for (int i = 1; i < path.size(); i++) {
        double move = path.get(i)[j] - path.get(i - 1)[j];
        seconds += move * run < 0 ? limits.seconds(j, run) : 0;
        run = move * run < 0 ? move : run + move;
      }
      slowest = Math.max(slowest, seconds + limits.seconds(j, run));
    }
    return slowest;
  }

  /** The number of the first seed that comes from a search of its own. */
  int firstSearch() {
    return guesses.size() + 1;
  }

  /** An unwrapped path from the handover to a goal; empty if its search found none in time. */
  Optional<List<double[]>> get(int number, BooleanSupplier stop) {
    if (number > 0 && number < firstSearch()) {
      return Optional.of(guesses.get(number - 1));
    }
    SearchProblem.Tests tests = problem.newTests(MotionChecker.STEP);
    return searched(number, tests, leadIn::before, stop).map(JointPath::points);
  }

  /** A searched seed as a motion that follows the lead-in, and is free as far as samples show. */
  Optional<Trajectory> cautious(int number, BooleanSupplier stop) {
    SearchProblem.Tests tests = problem.newTests(MotionChecker.STEP / 2);
    return searched(number, tests, path -> path, stop)
        .map(path -> leadIn.before(Timing.time(path, tests.motionTest(), limits, 1)))
        .filter(motion -> motion.points().size() > 1);
  }

  private Optional<JointPath> searched(
      int number,
      SearchProblem.Tests tests,
      UnaryOperator<List<double[]>> whole,
      BooleanSupplier stop) {
    var random = new SplittableRandom(seed + number).split();
    Optional<List<double[]>> path =
        number == 0
            ? Optional.of(found)
            : scratch ? search(number, tests, random, stop) : Optional.empty();
    return path.map(whole)
        .map(points -> Shortener.shorten(points, tests.motionTest(), random))
        .map(points -> JointPath.unwrapped(space, points));
  }

  private Optional<List<double[]>> search(
      int number, SearchProblem.Tests tests, SplittableRandom random, BooleanSupplier stop) {
    List<double[]> goal = List.of(goals().get(number % goals().size()));
    var query = new Query(problem.start, goal, tests.checker(), tests.corridor(), null, random);
    Search search = new RrtConnect(query, ert);
    for (long steps = 0;
        Race.cost(query.work(), steps) < SEARCH_WORK && !stop.getAsBoolean();
        steps++) {
      List<double[]> path = search.step();
      if (path != null) {
        return Optional.of(path);
      }
    }
    return Optional.empty();
  }
}
