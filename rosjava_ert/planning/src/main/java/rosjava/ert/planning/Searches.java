package rosjava.ert.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.constraint.Corridor;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.search.ErtSettings;
import rosjava.ert.planning.search.GoalSource;
import rosjava.ert.planning.search.Growth;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.Race;
import rosjava.ert.planning.search.Roadmap;
import rosjava.ert.planning.search.RrtConnect;
import rosjava.ert.planning.search.Search;

/** Chooses the searches for a request and races them. One thread only. */
final class Searches {
  private static final String DIRECT = "Direct";

  /**
   * After this much work, some tens of milliseconds, a search may use the tightest passages too.
   */
  static final long PATIENCE = 30_000;

  private final PlanRequest request;
  private final PlannerSettings settings;
  private final ExperienceLibrary library;
  private final Roadmaps roadmaps;
  private final Race race;
  private final PoseGoals poses;
  private final SplittableRandom random;
  private final @Nullable Growth growth;
  private final List<Experience> recalled = new ArrayList<>();

  Searches(
      PlanRequest request,
      PlannerSettings settings,
      Resources resources,
      PoseGoals poses,
      SplittableRandom random,
      @Nullable Growth growth) {
    this.poses = poses;
    this.request = request;
    this.settings = settings;
    library = resources.library();
    roadmaps = resources.roadmaps();
    race = resources.race();
    this.random = random;
    this.growth = growth;
  }

  /** The straight motion to the first goal that allows it. */
  static Optional<Race.Win> direct(Problem problem, Problem.Tests tests) {
    for (double[] goal : problem.goals) {
      List<double[]> direct = direct(problem.start, goal, tests);
      if (direct != null) {
        return Optional.of(new Race.Win(DIRECT, direct, Search.UNGUIDED));
      }
    }
    return Optional.empty();
  }

  /** The tests serve the search on the caller's thread. */
  Optional<Race.Win> race(Problem problem, Problem.Tests tests, BooleanSupplier stop) {
    ErtSettings ert = settings.ert();
    int wanted = request.planner().experiences(ert);
    List<JointPath> experiences = recall(problem, tests.checker().space(), wanted);
    PlannerId planner =
        wanted > 0 && experiences.isEmpty() ? PlannerId.RRT_CONNECT : request.planner();
    Supplier<Roadmap> roadmap = () -> roadmaps.updated(request, problem, library, stop);
    Function<Query, Search> search = query -> planner.newSearch(query, experiences, roadmap, ert);
    boolean raced = planner == PlannerId.RRT_CONNECT ? settings.threads() > 1 : settings.scratch();
    Supplier<Race.Entrant> first = entrant(planner, search, problem, () -> tests);
    Supplier<Race.Entrant> second =
        entrant(
            PlannerId.RRT_CONNECT,
            query -> new RrtConnect(query, ert),
            problem,
            () -> problem.newTests(tests.step()));
    boolean hurried = settings.effort() == EffortLevel.FIRST && !settings.isPaper();
    return race.run(
        first, raced ? second : null, hurried ? Race.Start.AT_ONCE : Race.Start.LATE, stop);
  }

  private static @Nullable List<double[]> direct(
      double[] start, double[] goal, Problem.Tests tests) {
    Corridor corridor = tests.corridor();
    if (corridor == null) {
      return tests.checker().isFree(start, goal) ? List.of(start, goal) : null;
    }
    List<double[]> bridge = corridor.bridge(start, goal);
    if (bridge != null) {
      bridge.add(0, start);
    }
    return bridge;
  }

  /** Where there is no experience and planning from scratch is off, the straight line serves. */
  private List<JointPath> recall(Problem problem, JointSpace space, int count) {
    List<JointPath> paths = new ArrayList<>();
    if (count == 0) {
      return paths;
    }
    double[] goal = problem.goals.get(0);
    recalled.clear();
    note(request.hints(), count);
    note(poses.experiences(), count);
    if (recalled.size() < count) {
      note(nearest(library, request, problem, settings.ert(), count), count);
    }
    recalled.forEach(experience -> paths.add(experience.path()));
    if (paths.isEmpty() && !settings.scratch()) {
      paths.add(JointPath.unwrapped(space, List.of(problem.start, goal)));
    }
    return paths;
  }

  static List<Experience> nearest(
      ExperienceLibrary library, PlanRequest request, Problem problem, ErtSettings ert, int count) {
    RobotModel robot = request.scene().robot();
    double[] goal = problem.goals.get(0);
    return ert.departures().contains(ErtSettings.Departure.BOTH_DIRECTIONS)
        ? library.nearest(robot, request.group(), problem.start, goal, count)
        : library.nearestForward(robot, request.group(), problem.start, goal, count);
  }

  /** Adds those that are new, as far as there is room. */
  private void note(List<Experience> experiences, int room) {
    for (Experience experience : experiences) {
      if (recalled.size() < room && !recalled.contains(experience)) {
        recalled.add(experience);
      }
    }
  }

  /**
   * Up to so many experiences for the optimiser to start from; none for a planner that uses none.
   */
  List<JointPath> suggestions(Problem problem, int count) {
    if (request.planner() == PlannerId.RRT_CONNECT) {
      return List.of();
    }
    return Stream.of(
            request.hints(),
            poses.experiences(),
            nearest(library, request, problem, settings.ert(), count))
        .flatMap(List::stream)
        .distinct()
        .limit(count)
        .map(Experience::path)
        .toList();
  }

  /** The experience behind the latest run's win. */
  Optional<Experience> guideOf(Race.Win win) {
    return win.guide() >= 0 && win.guide() < recalled.size()
        ? Optional.of(recalled.get(win.guide()))
        : Optional.empty();
  }

  /** The search is set up on the thread that runs it. */
  private Supplier<Race.Entrant> entrant(
      PlannerId id,
      Function<Query, Search> factory,
      Problem problem,
      Supplier<Problem.Tests> ownTests) {
    SplittableRandom ownRandom = random.split();
    return () -> {
      Problem.Tests tests = ownTests.get();
      tests.checker().dropMarginsAfter(PATIENCE);
      GoalSource source = poses.isEmpty() ? null : poses.newSource(problem, ownRandom);
      Query query =
          new Query(
              problem.start, problem.goals, tests.checker(), tests.corridor(), source, ownRandom);
      query.reportTo(growth, id.label());
      return new Race.Entrant(id.label(), factory.apply(query), query::work);
    };
  }
}
