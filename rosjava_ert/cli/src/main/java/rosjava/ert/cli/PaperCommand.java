package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rosjava.ert.cli.paper.Protocol;
import rosjava.ert.cli.paper.Study;
import rosjava.ert.cli.report.Table;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;

/** {@code ert paper}: repeats the evaluation of the paper that ERTConnect comes from. */
@Command(
    name = "paper",
    description =
        "Repeat the paper's study: ERTConnect against Lightning, Thunder and RRT-Connect.",
    sortOptions = false,
    footer = {
      "%nTo resume a study, or to extend it by more repetitions, name its folder again.",
      "%nExample:%n  ert paper --quick --preset paper --out study/"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PaperCommand implements Callable<Integer> {
  private static final int MOST_REPETITIONS = 200;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write the tasks, results.csv, report.html and the OMPL logs.")
  private Path out;

  @Option(names = "--quick", description = "One repetition, which takes about a minute.")
  private boolean quick;

  @Option(
      names = "--repetitions",
      paramLabel = "N",
      description = "How often to run each query. Default: the paper's 50.")
  private @Nullable Integer repetitions;

  @Option(
      names = "--preset",
      paramLabel = "paper",
      description = "Turn off each of our departures from the published algorithms.")
  private PlannerOptions.@Nullable Preset preset;

  @Option(
      names = "--budget",
      paramLabel = "TESTS",
      description = "A search fails after so many collision tests. Default: ${DEFAULT-VALUE}.")
  private long budget = 10_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the tasks and the searches. Default: ${DEFAULT-VALUE}.")
  private long seed = PlannerSettings.DEFAULT.seed();

  @Mixin private RobotOptions robotOptions;

  @Override
  public Integer call() throws IOException {
    int rounds = rounds();
    if (budget < 1) {
      throw new IllegalArgumentException("--budget is " + budget + "; it must be at least 1");
    }
    RobotModel robot = robotOptions.load();
    Protocol protocol = new Protocol(preset != null, seed, budget, Integer.MAX_VALUE);
    Table claims =
        new Study(robot, protocol, out, ProgressDisplay::over).run(rounds, () -> warmUp(robot));
    System.out.println(claims.text());
    System.out.println("Report: " + out.resolve("report.html"));
    return ErtCommand.DONE;
  }

  private int rounds() {
    if (repetitions == null) {
      return quick ? 1 : Protocol.REPETITIONS;
    } else if (quick) {
      throw new IllegalArgumentException("--quick means --repetitions 1; give only one of them");
    } else if (repetitions < 1 || repetitions > MOST_REPETITIONS) {
      throw new IllegalArgumentException(
          "--repetitions is " + repetitions + "; it must be from 1 to " + MOST_REPETITIONS);
    }
    return repetitions;
  }

  /** Brief, as solving for the experiences does the rest. */
  private static void warmUp(RobotModel robot) {
    PlannerSettings settings = PlannerSettings.DEFAULT.withThreads(1).withEffort(EffortLevel.FIRST);
    try (MotionPlanner planner = new MotionPlanner(robot, ExperienceLibrary.inMemory(), settings)) {
      Duration duration = Duration.ofSeconds(4);
      ProgressDisplay.during("Warming up", duration, () -> planner.warmUp(duration));
    }
  }
}
