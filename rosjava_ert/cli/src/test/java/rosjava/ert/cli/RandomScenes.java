package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.PlannerSettings;

/**
 * {@code scripts/measure random-scenes FOLDER PLANS [SEED]}: plans {@link RandomProblem}s on the
 * official Fetch, learning as it goes, until it has that many trajectories, and has the referee in
 * {@code ERT_REFEREE} judge each. Only the files of rejected ones are kept. Exits with 1 if there
 * are any.
 */
final class RandomScenes {
  private static final int BATCH = 100;

  private final Path urdf = SharedData.file(SharedData.FETCH_URDF);
  private final Path srdf = SharedData.file(SharedData.FETCH_SRDF);
  private final Path limits = SharedData.file(SharedData.FETCH_LIMITS);
  private final RobotModel robot =
      RobotLoader.load(urdf, srdf, limits, new PackagePath(List.of(SharedData.file(""))));
  private final Path folder;
  private final double secondsEach;

  /** How many problems each planner won, and how many failed for each reason. */
  final Map<String, Integer> outcomes = new TreeMap<>();

  /** The referee's line for each trajectory that it rejected. */
  final List<String> rejections = new ArrayList<>();

  int accepted;
  private long refereeNanos;

  RandomScenes(Path folder, double secondsEach) {
    this.folder = folder;
    this.secondsEach = secondsEach;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length < 2 || System.getenv("ERT_REFEREE") == null) {
      System.err.println("usage: ERT_REFEREE=PROGRAM random-scenes FOLDER PLANS [SEED]");
      System.exit(2);
    }
    var scenes = new RandomScenes(Files.createDirectories(Path.of(args[0])), 0.25);
    scenes.run(Integer.parseInt(args[1]), args.length > 2 ? Long.parseLong(args[2]) : 1);
    System.exit(scenes.rejections.isEmpty() ? 0 : 1);
  }

  /** Problems have the seeds from this one on, and their files are named by them. */
  void run(int plans, long firstSeed) throws IOException, InterruptedException {
    try (ExperienceLibrary library = ExperienceLibrary.inMemory();
        var planner = new MotionPlanner(robot, library, PlannerSettings.DEFAULT.withThreads(1))) {
      List<Long> batch = new ArrayList<>();
      int solved = 0;
      for (long seed = firstSeed; solved < plans && seed - firstSeed < 10L * plans; seed++) {
        if (plan(seed, planner)) {
          batch.add(seed);
          solved++;
        }
        if (batch.size() == BATCH) {
          judge(batch);
          batch.clear();
        }
      }
      if (!batch.isEmpty()) {
        judge(batch);
      }
    }
  }

  /** Goes by way of the files, so that the planner and the referee read the same. */
  private boolean plan(long seed, MotionPlanner planner) throws IOException {
    var problem = new RandomProblem(robot, seed);
    Files.writeString(file("scene", seed), MessageYaml.write(problem.scene()));
    Files.writeString(file("request", seed), MessageYaml.write(problem.request(secondsEach)));
    var files = new ProblemFiles("", file("scene", seed), file("request", seed));
    PlanResult result = planner.plan(files.read(robot), () -> false);
    if (result instanceof PlanResult.Solved solved) {
      outcomes.merge(solved.winner(), 1, Integer::sum);
      ProblemFiles.writeTrajectory(file("plan", seed), solved.trajectory(), robot);
      return true;
    }
    outcomes.merge(((PlanResult.Failed) result).reason().name(), 1, Integer::sum);
    delete(seed);
    return false;
  }

  private void judge(List<Long> seeds) throws IOException, InterruptedException {
    Path pairs =
        Files.write(
            folder.resolve("pairs.txt"),
            seeds.stream().map(seed -> name("request", seed) + " " + name("plan", seed)).toList());
    String referee = Path.of(System.getenv("ERT_REFEREE")).toAbsolutePath().toString();
    long began = System.nanoTime();
    Run verdict =
        Run.of(
            new ProcessBuilder(referee, "" + urdf, "" + srdf, "" + limits)
                .redirectInput(pairs.toFile()),
            folder);
    refereeNanos += System.nanoTime() - began;
    for (long seed : seeds) {
      String plan = " " + name("plan", seed) + " ";
      String line =
          verdict
              .out()
              .lines()
              .filter(l -> l.contains(plan))
              .findAny()
              .orElse("no verdict on" + plan + verdict.err());
      if (line.startsWith("ok ")) {
        accepted++;
        delete(seed);
      } else {
        rejections.add(line);
        System.out.println(line);
      }
    }
    System.out.println(
        "%s accepted, %s rejected, %s s in the referee; %s"
            .formatted(accepted, rejections.size(), refereeNanos / 1_000_000_000, outcomes));
  }

  private void delete(long seed) throws IOException {
    for (String kind : List.of("scene", "request", "plan")) {
      Files.deleteIfExists(file(kind, seed));
    }
  }

  private Path file(String kind, long seed) {
    return folder.resolve(name(kind, seed));
  }

  private static String name(String kind, long seed) {
    return kind + seed + ".yaml";
  }
}
