package rosjava.ert.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import rosjava.ert.cli.DetourRun.Result;
import rosjava.ert.cli.report.Quantiles;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;

/**
 * {@code scripts/measure detours FOLDER [RUNS [ROBOTS]]}: seeded {@link DetourRun}s on the Fetch
 * problems, judged by the referee in {@code ERT_REFEREE}. They take real time, so several robots
 * share them. Exits with 1 if an arm touched a box that braking could have avoided.
 */
final class Detours {
  /** The nodes go on warming up for about this long after they start. */
  private static final long WARM_UP_MILLIS = 20_000;

  private final Path urdf = SharedData.file(SharedData.FETCH_URDF);
  private final Path srdf = SharedData.file(SharedData.FETCH_SRDF);
  private final Path limits = SharedData.file(SharedData.FETCH_LIMITS);
  private final RobotModel robot =
      RobotLoader.load(urdf, srdf, limits, new PackagePath(List.of(SharedData.file(""))));
  private final Queue<Result> results = new ConcurrentLinkedQueue<>();
  private final AtomicLong seeds = new AtomicLong();
  private final Path folder;

  private Detours(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    if (args.length < 1 || System.getenv("ERT_REFEREE") == null) {
      System.err.println("usage: ERT_REFEREE=PROGRAM detours FOLDER [RUNS [ROBOTS]]");
      System.exit(2);
    }
    var detours = new Detours(Files.createDirectories(Path.of(args[0])).toAbsolutePath());
    int runs = args.length > 1 ? Integer.parseInt(args[1]) : 200;
    int robots = args.length > 2 ? Integer.parseInt(args[2]) : 4;
    Callable<Void> work = () -> detours.work(runs);
    List<Callable<Void>> all = Stream.generate(() -> work).limit(robots).toList();
    for (Future<Void> each : Executors.newCachedThreadPool().invokeAll(all)) {
      each.get();
    }
    System.exit(detours.report() ? 0 : 1);
  }

  private Void work(int runs) throws Exception {
    List<Path> problems;
    try (Stream<Path> files = Files.walk(SharedData.file("problems"))) {
      problems =
          files.filter(f -> f.getFileName().toString().startsWith("request")).sorted().toList();
    }
    try (var rig = new DetourRig(robot)) {
      Thread.sleep(WARM_UP_MILLIS);
      for (long seed; (seed = seeds.incrementAndGet()) <= runs; ) {
        var random = new Random(new SplittableRandom(seed).nextLong());
        Path problem = problems.get(random.nextInt(problems.size()));
        new DetourRun(rig, robot, problem, seed, folder)
            .run(random)
            .ifPresent(
                result -> {
                  results.add(result);
                  System.out.println(result);
                });
      }
    }
    return null;
  }

  private boolean report() throws Exception {
    List<Result> avoidable = results.stream().filter(Result::avoidable).toList();
    List<Result> possible = avoidable.stream().filter(each -> !Double.isNaN(each.known())).toList();
    List<Result> flowing =
        possible.stream().filter(each -> each.arrived() && !each.stood()).toList();
    System.out.printf(
        "%d runs; braking could avoid the box in %d; %d of those still have a way%n",
        results.size(), avoidable.size(), possible.size());
    System.out.printf(
        "%d arrive, %d without standing%n",
        possible.stream().filter(Result::arrived).count(), flowing.size());
    print("time against a box known from the start", flowing, each -> each.taken() / each.known());
    print("ms from the scene update to the new goal", possible, each -> 1000 * each.latency());
    boolean untouched = judge("since", avoidable, "--untimed");
    return judge("whole", avoidable, limits.toString()) && untouched;
  }

  private static void print(String what, List<Result> some, ToDoubleFunction<Result> value) {
    double[] sorted = some.stream().mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "%s: median %.2f, p95 %.2f%n",
        what,
        Quantiles.of(sorted, 0.5),
        Quantiles.of(sorted, 0.95));
  }

  private boolean judge(String kind, List<Result> some, String timing) throws Exception {
    Path pairs =
        Files.write(
            folder.resolve(kind + ".txt"),
            some.stream()
                .map(
                    each ->
                        "request-%1$s%2$d.yaml setpoints-%1$s%2$d.yaml"
                            .formatted(kind, each.seed()))
                .toList());
    String referee = Path.of(System.getenv("ERT_REFEREE")).toAbsolutePath().toString();
    Run verdict =
        Run.of(
            new ProcessBuilder(referee, "" + urdf, "" + srdf, timing).redirectInput(pairs.toFile()),
            folder);
    verdict
        .out()
        .lines()
        .filter(line -> !line.startsWith("ok "))
        .forEach(line -> System.out.println(kind + ": " + line));
    return verdict.exitCode() == 0;
  }
}
