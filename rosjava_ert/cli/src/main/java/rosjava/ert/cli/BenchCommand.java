package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.PlanRequest;
import rosjava.ert.planning.PlannerId;
import rosjava.ert.planning.PlannerSettings;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;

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
      description = "Problems to solve into the library first.")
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
    int experiences;
    try (ExperienceLibrary library = plannerOptions.openLibrary()) {
      if (!lessons.isEmpty()) {
        long solved =
            solve("Learning", lessons, new MotionPlanner(robot, library, settings)).stream()
                .filter(lesson -> lesson.solved().isPresent())
                .count();
        library.flush(); // Otherwise the disk would be written during the measurement.
        System.out.println("Learning: solved " + solved + " of " + lessons.size() + " problems");
      }
      experiences = library.size();
      System.out.println("Experiences in the library: " + experiences);
      results =
          solve(
              "Measuring", measured, new MotionPlanner(robot, library, settings.withLearn(false)));
    }
    Path table = folder.write(results, robot);
    List<PlannerId> planners = measured.stream().map(each -> each.request.planner()).toList();
    Path report = BenchReport.write(out, results, planners, experiences, settings.seed());
    System.out.println();
    System.out.println(BenchSummary.of(results));
    System.out.println("Results: " + table);
    System.out.println("Report: " + report);
    return Ert.DONE;
  }

  private List<Problem> read(Path set, RobotModel robot) throws IOException {
    List<Problem> all = new ArrayList<>();
    for (ProblemFiles files : Progress.over("Reading", ProblemFiles.find(set))) {
      all.add(new Problem(files, plannerOptions.applyTo(files.read(robot))));
    }
    return all;
  }

  /** Warms the planner up, gives it each problem once, and closes it. */
  private List<Measurement> solve(String task, List<Problem> set, MotionPlanner planner) {
    try (planner) {
      Duration warmUp = Duration.ofSeconds(warmUpSeconds);
      Progress.during("Warming up", warmUp, () -> planner.warmUp(warmUp));
      List<Measurement> results = new ArrayList<>();
      for (Problem problem : Progress.over(task, set)) {
        results.add(new Measurement(problem.files, planner.plan(problem.request, () -> false)));
      }
      return results;
    }
  }
}
