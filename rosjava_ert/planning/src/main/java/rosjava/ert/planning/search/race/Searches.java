package rosjava.ert.planning.search.race;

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
import rosjava.ert.planning.preparation.GoalSource;
import rosjava.ert.planning.preparation.PoseGoals;
import rosjava.ert.planning.preparation.SearchProblem;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.search.Ert;
import rosjava.ert.planning.search.ErtConnect;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.RrtConnect;
import rosjava.ert.planning.search.Search;
import rosjava.ert.planning.search.TreeRecord;
import rosjava.ert.planning.search.rivals.Lightning;
import rosjava.ert.planning.search.rivals.Roadmap;
import rosjava.ert.planning.search.rivals.Roadmaps;
import rosjava.ert.planning.search.rivals.Thunder;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.PlannerSettings;

/** Chooses the searches for a request and races them. One thread only. */
public final class Searches {
  private static final String DIRECT = "Direct";

  /**
   * After this much work, some tens of milliseconds, a search may use the tightest passages too.
   */
  public static final long PATIENCE = 30_000;

  private final PlanRequest request;
  private final PlannerSettings settings;
  private final ExperienceLibrary library;
  private final Roadmaps roadmaps;
  private final Race race;
  private final PoseGoals poses;
  private final SplittableRandom random;
  private final @Nullable TreeRecord growth;
  private final List<Experience> recalled = new ArrayList<>();

  public Searches(
      PlanRequest request,
      PlannerSettings settings,
      ExperienceLibrary library,
      Roadmaps roadmaps,
      Race race,
      PoseGoals poses,
      SplittableRandom random,
      @Nullable TreeRecord growth) {
    this.poses = poses;
    this.request = request;
    this.settings = settings;
    this.library = library;
    this.roadmaps = roadmaps;
    this.race = race;
    this.random = random;
    this.growth = growth;
  }

  /** The straight motion to the first goal that allows it. */
  public static Optional<Race.Win> direct(SearchProblem problem, SearchProblem.Tests tests) {
    for (double[] goal : problem.goals) {
      List<double[]> direct = direct(problem.start, goal, tests);
      if (direct != null) {
        return Optional.of(new Race.Win(DIRECT, direct, Search.UNGUIDED));
      }
    }
    return Optional.empty();
  }

  /** The tests serve the search on the caller's thread. */
  public Optional<Race.Win> race(
      SearchProblem problem, SearchProblem.Tests tests, BooleanSupplier stop) {
    ErtSettings ert = settings.ert();
    int wanted = experiencesOf(request.planner(), ert);
    List<JointPath> experiences = recall(problem, tests.checker().space(), wanted);
    PlannerId planner =
        wanted > 0 && experiences.isEmpty() ? PlannerId.RRT_CONNECT : request.planner();
    Supplier<Roadmap> roadmap = () -> roadmaps.updated(request, problem, library, stop);
    Function<Query, Search> search = query -> newSearch(planner, query, experiences, roadmap, ert);
    boolean raced = planner == PlannerId.RRT_CONNECT ? settings.threads() > 1 : settings.scratch();
    Supplier<Race.Entrant> first = entrant(planner, search, problem, () -> tests);
    Supplier<Race.Entrant> second =
        entrant(
            PlannerId.RRT_CONNECT,
            query -> new RrtConnect(query, ert),
            problem,
            () -> problem.newTests(tests.step()));
    return race.run(first, raced ? second : null, stop);
  }

  private static @Nullable List<double[]> direct(
      double[] start, double[] goal, SearchProblem.Tests tests) {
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
  private List<JointPath> recall(SearchProblem problem, JointSpace space, int count) {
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

  public static List<Experience> nearest(
      ExperienceLibrary library,
      PlanRequest request,
      SearchProblem problem,
      ErtSettings ert,
      int count) {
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
  public List<JointPath> suggestions(SearchProblem problem, int count) {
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
  public Optional<Experience> guideOf(Race.Win win) {
    return win.guide() >= 0 && win.guide() < recalled.size()
        ? Optional.of(recalled.get(win.guide()))
        : Optional.empty();
  }

  /** The search is set up on the thread that runs it. */
  private Supplier<Race.Entrant> entrant(
      PlannerId id,
      Function<Query, Search> factory,
      SearchProblem problem,
      Supplier<SearchProblem.Tests> ownTests) {
    SplittableRandom ownRandom = random.split();
    return () -> {
      SearchProblem.Tests tests = ownTests.get();
      tests.checker().dropMarginsAfter(PATIENCE);
      GoalSource source = poses.isEmpty() ? null : poses.newSource(problem, ownRandom);
      Query query =
          new Query(
              problem.start, problem.goals, tests.checker(), tests.corridor(), source, ownRandom);
      query.reportTo(growth, id.label());
      return new Race.Entrant(id.label(), factory.apply(query), query::work);
    };
  }

  /** How many of the nearest experiences a planner starts from. */
  public static int experiencesOf(PlannerId planner, ErtSettings settings) {
    return switch (planner) {
      case ERT_CONNECT, ERT -> settings.experiences();
      case LIGHTNING -> Lightning.EXPERIENCES;
      case RRT_CONNECT, THUNDER, PTP, LIN, CIRC -> 0;
    };
  }

  public static Search newSearch(
      PlannerId planner,
      Query query,
      List<JointPath> experiences,
      Supplier<Roadmap> roadmap,
      ErtSettings settings) {
    return switch (planner) {
      case ERT_CONNECT -> new ErtConnect(query, experiences, settings);
      case ERT -> new Ert(query, experiences, settings);
      case RRT_CONNECT -> new RrtConnect(query, settings);
      case LIGHTNING -> new Lightning(query, experiences, settings);
      case THUNDER -> new Thunder(query, roadmap.get(), settings);
      case PTP, LIN, CIRC ->
          throw new IllegalArgumentException(planner.label() + " does not search");
    };
  }
}
