package rosjava.ert.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.search.Ert;
import rosjava.ert.planning.search.ErtConnect;
import rosjava.ert.planning.search.ErtSettings;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.Race;
import rosjava.ert.planning.search.RrtConnect;
import rosjava.ert.planning.search.Search;

/** Chooses the searches for a request and races them. One thread only. */
final class Searches {
  private static final String DIRECT = "Direct";

  /**
   * After this much work, some tens of milliseconds, a search may use the tightest passages too.
   */
  private static final long PATIENCE = 30_000;

  private final PlanRequest request;
  private final PlannerSettings settings;
  private final ExperienceLibrary library;
  private final Race race;
  private final SplittableRandom random;

  Searches(
      PlanRequest request,
      PlannerSettings settings,
      ExperienceLibrary library,
      Race race,
      SplittableRandom random) {
    this.request = request;
    this.settings = settings;
    this.library = library;
    this.race = race;
    this.random = random;
  }

  /** Tries the straight motion first. The checker serves the search on the caller's thread. */
  Optional<Race.Win> run(Problem problem, MotionChecker checker, BooleanSupplier stop) {
    for (double[] goal : problem.goals) {
      if (checker.isFree(problem.start, goal)) {
        return Optional.of(new Race.Win(DIRECT, List.of(problem.start, goal)));
      }
    }
    ErtSettings ert = settings.ert();
    List<JointPath> experiences = recall(problem, checker, ert.experiences());
    PlannerId planner = experiences.isEmpty() ? PlannerId.RRT_CONNECT : request.planner();
    Function<Query, Search> search =
        switch (planner) {
          case ERT_CONNECT -> query -> new ErtConnect(query, experiences, ert);
          case ERT -> query -> new Ert(query, experiences, ert);
          case RRT_CONNECT -> RrtConnect::new;
        };
    boolean raced = planner == PlannerId.RRT_CONNECT ? settings.threads() > 1 : settings.scratch();
    Supplier<Race.Entrant> first = entrant(planner, search, problem, () -> checker);
    Supplier<Race.Entrant> second =
        entrant(PlannerId.RRT_CONNECT, RrtConnect::new, problem, problem::newChecker);
    return race.run(first, raced ? second : null, stop);
  }

  /** Where there is no experience and planning from scratch is off, the straight line serves. */
  private List<JointPath> recall(Problem problem, MotionChecker checker, int count) {
    List<JointPath> paths = new ArrayList<>();
    if (request.planner() == PlannerId.RRT_CONNECT) {
      return paths;
    }
    double[] goal = problem.goals.get(0);
    for (Experience experience :
        library.nearest(request.scene().robot(), request.group(), problem.start, goal, count)) {
      paths.add(experience.path());
    }
    if (paths.isEmpty() && !settings.scratch()) {
      paths.add(JointPath.unwrapped(checker.space(), List.of(problem.start, goal)));
    }
    return paths;
  }

  /** The search is set up on the thread that runs it. */
  private Supplier<Race.Entrant> entrant(
      PlannerId id,
      Function<Query, Search> factory,
      Problem problem,
      Supplier<MotionChecker> checkers) {
    SplittableRandom ownRandom = random.split();
    return () -> {
      MotionChecker checker = checkers.get();
      checker.dropMarginsAfter(PATIENCE);
      return new Race.Entrant(
          id.label(),
          factory.apply(new Query(problem.start, problem.goals, checker, ownRandom)),
          checker::work);
    };
  }
}
