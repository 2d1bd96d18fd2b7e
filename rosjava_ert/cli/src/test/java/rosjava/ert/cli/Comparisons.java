package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.ErtSettings.Departure;
import rosjava.ert.planning.settings.PlannerSettings;

/**
 * The comparisons in docs/background/performance.md that {@code bench} cannot make. The variants
 * take turns, round after round, so that a machine that drifts in speed treats them alike.
 */
@Command(name = "measure study", mixinStandardHelpOptions = true)
final class Comparisons implements Callable<Integer> {
  private static final int ROUNDS = 3;

  /** Only the search is compared. */
  private static final PlannerSettings FIRST =
      PlannerSettings.DEFAULT.withEffort(EffortLevel.FIRST);

  enum Topic {
    libraries,
    departures,
    future,
    durations
  }

  private record Problem(String family, PlanRequest request) {}

  /** The library may depend on the problem's family. */
  private record Variant(
      String name, PlannerSettings settings, Function<String, ExperienceLibrary> library) {}

  @Parameters(arity = "1..*")
  private List<Topic> topics;

  @Option(names = "--learn", required = true)
  private Path learn;

  @Option(names = "--problems", required = true)
  private Path problems;

  @Mixin private RobotOptions robotOptions;

  private RobotModel robot;
  private List<Problem> lessons;
  private List<Problem> measured;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Comparisons()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    robot = robotOptions.load();
    lessons = read(learn);
    measured = read(problems);
    try (MotionPlanner planner = new MotionPlanner(robot, ExperienceLibrary.inMemory(), FIRST)) {
      planner.warmUp(MotionPlanner.FULL_WARM_UP);
    }
    ExperienceLibrary library = learned(lessons.stream(), Integer.MAX_VALUE);
    for (Topic topic : topics) {
      switch (topic) {
        case libraries -> compare(libraries(library), Duration.ofSeconds(2));
        case departures -> compare(departures(library), Duration.ofMillis(50));
        case future ->
            System.out.println(
                FutureWork.compare(measured.stream().map(Problem::request).toList(), library)
                    .text());
        case durations ->
            System.out.println(
                DurationBound.summary(
                    solve(
                        new Variant("", PlannerSettings.DEFAULT, family -> library),
                        1,
                        Duration.ofSeconds(2)),
                    robot));
      }
    }
    return 0;
  }

  private List<Variant> libraries(ExperienceLibrary library) {
    Map<String, ExperienceLibrary> foreign = new LinkedHashMap<>();
    for (Problem problem : measured) {
      foreign.computeIfAbsent(
          problem.family(),
          family ->
              learned(
                  lessons.stream().filter(lesson -> !lesson.family().equals(family)),
                  Integer.MAX_VALUE));
    }
    ExperienceLibrary empty = ExperienceLibrary.inMemory();
    ExperienceLibrary hundred = learned(variations(), 100);
    ExperienceLibrary full = learned(variations(), 10_000);
    PlannerSettings settings = FIRST;
    return List.of(
        new Variant("empty", settings, family -> empty),
        new Variant(library.size() + " learned", settings, family -> library),
        new Variant("other families only", settings, foreign::get),
        new Variant(hundred.size() + " variations", settings, family -> hundred),
        new Variant(full.size() + " variations", settings, family -> full));
  }

  private static List<Variant> departures(ExperienceLibrary library) {
    Map<String, ErtSettings> settings = new LinkedHashMap<>();
    settings.put("as printed", ErtSettings.PAPER);
    settings.put("all departures", ErtSettings.TUNED);
    settings.put(
        "but the paper's parameters",
        ErtSettings.PAPER.withDepartures(ErtSettings.TUNED.departures()));
    for (Departure departure : ErtSettings.TUNED.departures()) {
      Set<Departure> others = EnumSet.copyOf(ErtSettings.TUNED.departures());
      others.remove(departure);
      settings.put("without " + departure, ErtSettings.TUNED.withDepartures(others));
    }
    PlannerSettings alone = FIRST.withThreads(1).withScratch(false);
    return settings.entrySet().stream()
        .map(
            entry ->
                new Variant(entry.getKey(), alone.withErt(entry.getValue()), family -> library))
        .toList();
  }

  private void compare(List<Variant> variants, Duration timeout) {
    Map<String, List<PlanResult>> results = new LinkedHashMap<>();
    for (int round = 1; round <= ROUNDS; round++) {
      for (Variant variant : variants) {
        results
            .computeIfAbsent(variant.name(), name -> new ArrayList<>())
            .addAll(solve(variant, round, timeout));
      }
    }
    results.forEach(
        (name, all) -> {
          double[] millis =
              all.stream()
                  .mapToDouble(result -> result.effort().search().toNanos() / 1e6)
                  .sorted()
                  .toArray();
          System.out.printf(
              Locale.ROOT,
              "%-32s solved %d/%d  plan_ms median %.3f  p95 %.2f%n",
              name,
              all.stream().filter(PlanResult.Solved.class::isInstance).count(),
              all.size(),
              millis[millis.length / 2],
              millis[millis.length * 95 / 100]);
        });
  }

  private List<PlanResult> solve(Variant variant, int seed, Duration timeout) {
    Map<ExperienceLibrary, MotionPlanner> planners = new LinkedHashMap<>();
    List<PlanResult> results = new ArrayList<>();
    for (Problem problem : measured) {
      MotionPlanner planner =
          planners.computeIfAbsent(
              variant.library().apply(problem.family()),
              library ->
                  new MotionPlanner(
                      robot, library, variant.settings().withLearn(false).withSeed(seed)));
      results.add(planner.plan(limited(problem.request(), timeout), () -> false));
    }
    planners.values().forEach(MotionPlanner::close);
    return results;
  }

  private ExperienceLibrary learned(Stream<Problem> stream, int size) {
    ExperienceLibrary library = ExperienceLibrary.inMemory();
    try (MotionPlanner planner = new MotionPlanner(robot, library, FIRST)) {
      stream
          .takeWhile(problem -> library.size() < size)
          .forEach(
              problem ->
                  planner.plan(limited(problem.request(), Duration.ofMillis(100)), () -> false));
    }
    return library;
  }

  /** Random lessons with each goal joint moved a little. Those that then collide are refused. */
  private Stream<Problem> variations() {
    Random random = new Random(1);
    return random
        .ints(1_000_000, 0, lessons.size())
        .mapToObj(lessons::get)
        .map(
            lesson -> {
              JointGoal goal = (JointGoal) lesson.request().goals().get(0);
              List<JointGoal.Range> moved =
                  goal.ranges().stream()
                      .map(
                          range ->
                              new JointGoal.Range(
                                  range.joint(),
                                  range.position() + 0.15 * random.nextGaussian(),
                                  0,
                                  0))
                      .toList();
              return new Problem(
                  lesson.family(), lesson.request().withGoals(List.of(new JointGoal(moved))));
            });
  }

  private static PlanRequest limited(PlanRequest r, Duration timeout) {
    return new PlanRequest(
        r.scene(),
        r.group(),
        r.goals(),
        r.path(),
        r.planner(),
        timeout,
        r.velocityScale(),
        r.accelerationScale());
  }

  private List<Problem> read(Path set) throws IOException {
    List<Problem> all = new ArrayList<>();
    for (ProblemFiles files : ProblemFiles.find(set)) {
      all.add(new Problem(files.folder(), files.read(robot)));
    }
    return all;
  }
}
