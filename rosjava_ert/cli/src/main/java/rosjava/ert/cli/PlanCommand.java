package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rosjava.ert.cli.replay.Replay;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.markers.PlanView;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.PlannerSettings;

/** {@code ert plan}: one problem in, one trajectory out. */
@Command(
    name = "plan",
    description = "Plan one motion from YAML files.",
    sortOptions = false,
    footer = "%nExample:%n  ert plan --scene scene1.yaml --request request1.yaml --out plan.yaml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanCommand implements Callable<Integer> {
  /** A shorter time limit could run out on deriving the robot's filters and compiling the code. */
  private static final Duration AMPLE_TIME = Duration.ofSeconds(20);

  @Option(names = "--scene", required = true, paramLabel = "FILE", description = "A PlanningScene.")
  private Path scene;

  @Option(
      names = "--request",
      required = true,
      paramLabel = "FILE",
      description = "A MotionPlanRequest.")
  private Path request;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Where to write the RobotTrajectory.")
  private Path out;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page that replays the motion in 3D, or shows why there is none.")
  private @Nullable Path html;

  @Option(names = "--no-learn", description = "Use the library, but leave it as it is.")
  private boolean noLearn;

  @Mixin private RobotOptions robotOptions;
  @Mixin private PlannerOptions plannerOptions;

  @Override
  public Integer call() throws IOException {
    PlannerSettings settings = plannerOptions.settings().withLearn(!noLearn);
    RobotModel robot = robotOptions.load();
    var files = new ProblemFiles(request.toString(), scene, request);
    MoveItScene world = files.readScene(robot);
    PlanRequest problem = plannerOptions.applyTo(files.readRequest(world));
    Outputs.prepare("--out", out, List.of(scene, request));
    if (html != null) {
      Outputs.prepare("--html", html, List.of(scene, request));
      Outputs.requireDistinct("--html", html, "--out", out);
    }
    PlanResult result;
    try (ExperienceLibrary library = plannerOptions.openLibrary();
        MotionPlanner planner = new MotionPlanner(robot, library, settings)) {
      if (problem.timeout().compareTo(AMPLE_TIME) < 0) {
        planner.warmUp();
      }
      result = planner.plan(problem, () -> false);
    }
    int code = report(problem, result, robot);
    if (html != null) {
      var replay = new Replay(robot);
      replay.add(String.valueOf(request.getFileName()), PlanView.of(world, problem, result, null));
      replay.write(html);
    }
    return code;
  }

  private int report(PlanRequest problem, PlanResult result, RobotModel robot) throws IOException {
    if (result instanceof PlanResult.Solved solved) {
      ProblemFiles.writeTrajectory(out, solved.trajectory(), robot);
      System.out.printf(
          Locale.ROOT,
          "%s: %d points over %.2f s, found by %s%s, with a clearance of %.1f mm%n",
          out,
          solved.trajectory().points().size(),
          solved.trajectory().duration(),
          solved.winner(),
          solved.experience().map(used -> " from '" + used.label() + "'").orElse(""),
          1e3 * solved.clearanceIn(problem));
      return ErtCommand.DONE;
    }
    PlanResult.Failed failed = (PlanResult.Failed) result;
    System.err.println("ert plan: " + failed.reason() + ": " + failed.message());
    return switch (failed.reason()) {
      case GOAL_MALFORMED, START_OUT_OF_LIMITS, GOAL_OUT_OF_LIMITS, TOO_SLOW ->
          ErtCommand.BAD_INPUT;
      case START_IN_COLLISION,
          GOAL_IN_COLLISION,
          GOAL_UNREACHABLE,
          PATH_BLOCKED,
          START_MOVING,
          START_VIOLATES_PATH_CONSTRAINTS,
          GOAL_VIOLATES_PATH_CONSTRAINTS,
          TIMED_OUT,
          CANCELLED ->
          ErtCommand.NO_PLAN;
    };
  }
}
