package rosjava.ert.cli.motions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import rosjava.ert.cli.SharedData;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;

/**
 * The arguments {@code FOLDER [RUNS [ROBOTS]]}, carried out: one run for each seed, on a random
 * Fetch problem. Runs take real time, so several robots may share them.
 */
final class SeededRuns {
  /** The nodes go on warming up for about this long after they start. */
  private static final long WARM_UP_MILLIS = 20_000;

  /** One run, with the robot at the problem's start. */
  interface Experiment<R> {
    /** Empty if the problem has no motion to begin with. */
    Optional<R> run(MotionRig rig, FetchProblem problem, long seed, Random random) throws Exception;
  }

  private final RobotModel robot =
      RobotLoader.load(
          SharedData.file(SharedData.FETCH_URDF),
          SharedData.file(SharedData.FETCH_SRDF),
          SharedData.file(SharedData.FETCH_LIMITS),
          new PackagePath(List.of(SharedData.file(""))));
  private final AtomicLong seeds = new AtomicLong();
  private final SetpointReferee referee;
  private final int runs;
  private final int robots;

  SeededRuns(String[] args, int defaultRuns) throws IOException {
    String program = System.getenv("ERT_REFEREE");
    if (args.length < 1 || program == null) {
      System.err.println("give FOLDER [RUNS [ROBOTS]], and the referee's path in ERT_REFEREE");
      System.exit(2);
    }
    Path folder = Files.createDirectories(Path.of(args[0])).toAbsolutePath();
    referee = new SetpointReferee(Path.of(program).toAbsolutePath(), folder);
    runs = args.length > 1 ? Integer.parseInt(args[1]) : defaultRuns;
    robots = args.length > 2 ? Integer.parseInt(args[2]) : 1;
  }

  SetpointReferee referee() {
    return referee;
  }

  <R> List<R> run(Experiment<R> experiment) throws Exception {
    Callable<List<R>> share = () -> runOnOneRobot(experiment);
    List<R> results = new ArrayList<>();
    for (Future<List<R>> each :
        Executors.newCachedThreadPool().invokeAll(Collections.nCopies(robots, share))) {
      results.addAll(each.get());
    }
    return results;
  }

  private <R> List<R> runOnOneRobot(Experiment<R> experiment) throws Exception {
    List<Path> problems;
    try (Stream<Path> files = Files.walk(SharedData.file("problems"))) {
      problems =
          files.filter(f -> f.getFileName().toString().startsWith("request")).sorted().toList();
    }
    List<R> results = new ArrayList<>();
    try (var rig = new MotionRig(robot)) {
      Thread.sleep(WARM_UP_MILLIS);
      for (long seed; (seed = seeds.incrementAndGet()) <= runs; ) {
        var random = new Random(new SplittableRandom(seed).nextLong());
        var problem = FetchProblem.read(problems.get(random.nextInt(problems.size())), robot);
        rig.begin(problem);
        Optional<R> result = experiment.run(rig, problem, seed, random);
        result.ifPresent(System.out::println);
        result.ifPresent(results::add);
      }
    }
    return results;
  }
}
