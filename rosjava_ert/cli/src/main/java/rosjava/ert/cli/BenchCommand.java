package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.settings.PlannerSettings;

/** {@code ert bench}: learns from one set of problems, then measures another. */
@Command(
    name = "bench",
    description = "Measure the planner on a set of problems.",
    sortOptions = false,
    footer = {
      "%nA set is a folder, searched for request*.yaml, or a text file with one such path a line.",
      "requestN.yaml has sceneN.yaml beside it.",
      "%nExample:%n  ert bench --learn monday/ --problems tuesday/ --timeout 2 --out results/"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BenchCommand implements Callable<Integer> {
  private record Problem(ProblemFiles files, PlanRequest request) {}

  @Option(
      names = "--problems",
      required = true,
      paramLabel = "SET",
      description = "The problems to measure, with the library frozen.")
  private Path problems;

  @Option(
      names = "--learn",
      paramLabel = "SET",
      description = "Problems to solve into the library first, and to polish there.")
  private @Nullable Path learn;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write results.csv, report.html, ompl.log and the trajectories.")
  private Path out;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description =
          "How long to solve generated problems for the JIT, before each set. Default: 12.")
  private long warmUpSeconds = MotionPlanner.FULL_WARM_UP.toSeconds();

  @Mixin private RobotOptions robotOptions;
  @Mixin private PlannerOptions plannerOptions;

  @Override
  public Integer call() throws IOException {
    if (warmUpSeconds < 0 || warmUpSeconds > 3600) {
      throw new IllegalArgumentException(
          "--warm-up is " + warmUpSeconds + "; it must be from 0 to 3600 seconds");
    }
    PlannerSettings settings = plannerOptions.settings();
    RobotModel robot = robotOptions.load();
    List<Problem> measured = read(problems, robot);
    List<Problem> lessons = learn == null ? List.of() : read(learn, robot);
    BenchFolder folder = BenchFolder.create(out);
    List<Measurement> results;
    List<Entry> entries;
    try (ExperienceLibrary library = plannerOptions.openLibrary()) {
      if (!lessons.isEmpty()) {
        int solved = learn(lessons, new MotionPlanner(robot, library, settings));
        library.flush(); // Otherwise the disk would be written during the measurement.
        System.out.println("Learning: solved " + solved + " of " + lessons.size() + " problems");
      }
      entries = library.entries();
      System.out.println("Experiences in the library: " + entries.size());
      results = measure(measured, new MotionPlanner(robot, library, settings.withLearn(false)));
    }
    Path table = folder.write(results, robot);
    List<PlanRequest> requests = measured.stream().map(Problem::request).toList();
    Map<Integer, Double> curve = LearningCurve.measure(requests, results, entries, robot, settings);
    List<PlannerId> planners = requests.stream().map(PlanRequest::planner).toList();
    Path report = BenchReport.write(out, results, planners, entries.size(), curve, settings.seed());
    System.out.println();
    System.out.println(BenchSummary.of(results));
    System.out.println("Results: " + table);
    System.out.println("Report: " + report);
    return ErtCommand.DONE;
  }

  private List<Problem> read(Path set, RobotModel robot) throws IOException {
    List<Problem> all = new ArrayList<>();
    for (ProblemFiles files : ProgressDisplay.over("Reading", ProblemFiles.find(set))) {
      all.add(new Problem(files, plannerOptions.applyTo(files.read(robot))));
    }
    return all;
  }

  /** Solves and polishes each lesson, as a node would that has time between them. */
  private int learn(List<Problem> lessons, MotionPlanner planner) {
    try (planner) {
      warmUp(planner);
      int solved = 0;
      for (Problem lesson : ProgressDisplay.over("Learning", lessons)) {
        solved += planner.plan(lesson.request, () -> false) instanceof PlanResult.Solved ? 1 : 0;
        planner.polish();
      }
      return solved;
    }
  }

  /** Gives the planner each problem once, and closes it. */
  private List<Measurement> measure(List<Problem> set, MotionPlanner planner) {
    List<PlanResult> results = new ArrayList<>();
    try (planner) {
      warmUp(planner);
      for (Problem problem : ProgressDisplay.over("Measuring", set)) {
        results.add(planner.plan(problem.request, () -> false));
      }
    }
    List<Measurement> measurements = new ArrayList<>();
    for (int i = 0; i < set.size(); i++) {
      Problem problem = set.get(i);
      double clearance =
          results.get(i) instanceof PlanResult.Solved solved
              ? solved.clearanceIn(problem.request)
              : 0;
      measurements.add(new Measurement(problem.files, results.get(i), clearance));
    }
    return measurements;
  }

  private void warmUp(MotionPlanner planner) {
    Duration warmUp = Duration.ofSeconds(warmUpSeconds);
    ProgressDisplay.during("Warming up", warmUp, () -> planner.warmUp(warmUp));
  }
}
