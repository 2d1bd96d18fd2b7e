package rosjava.ert.cli.jmh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/** One free edge of our Fetch, among cans and cartons within a metre of its shoulder. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class CheckerBenchmark {
  private static final Vec3 SHOULDER = new Vec3(0.15, 0, 0.95);

  @Param({"12", "120"})
  public int obstacles;

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<double[][]> edges = new ArrayList<>();
  private MotionChecker checker;
  private int next;

  @Setup
  public void findFreeEdges() {
    Path root = Path.of(System.getProperty("ert.root"));
    RobotModel robot =
        RobotLoader.load(
            root.resolve("urdf/fetch.urdf"),
            root.resolve("config/fetch.srdf"),
            null,
            PackagePath.withEnvironment(List.of()));
    Group group = robot.group("arm_with_torso").orElseThrow();
    Filters filters =
        new Filters(new CollisionModel(Scene.empty(robot).withWorld(clutter()), group));
    checker = new MotionChecker(filters, MotionChecker.tolerancesAdmitting(filters, List.of()));
    while (edges.size() < 512) {
      double[] from = randomState(checker.space());
      double[] to = randomState(checker.space());
      checker.space().interpolate(from, to, 0.5 / checker.space().distance(from, to), to);
      if (checker.isFree(from, from) && checker.isFree(from, to)) {
        edges.add(new double[][] {from, to});
      }
    }
  }

  @Benchmark
  public boolean freeEdgeOfHalfARadian() {
    double[][] edge = edges.get(next++ % edges.size());
    return checker.isFree(edge[0], edge[1]);
  }

  private List<SceneObject> clutter() {
    List<SceneObject> objects = new ArrayList<>();
    while (objects.size() < obstacles) {
      Vec3 offset =
          new Vec3(
              random.nextDouble(0.3, 1), random.nextDouble(-1, 1), random.nextDouble(-0.7, 0.7));
      Shape shape =
          objects.size() % 2 == 0 ? new Shape.Box(0.06, 0.1, 0.15) : new Shape.Cylinder(0.14, 0.03);
      if (offset.length() < 1) {
        Transform pose =
            Transform.ofRpy(SHOULDER.plus(offset), new Vec3(0, 0, random.nextDouble(7)));
        objects.add(
            new SceneObject(
                "item" + objects.size(),
                pose,
                List.of(new PlacedShape(shape, Transform.IDENTITY))));
      }
    }
    return objects;
  }

  private double[] randomState(JointSpace space) {
    double[] state = new double[space.size()];
    for (int j = 0; j < state.length; j++) {
      state[j] = random.nextDouble(space.lower(j), space.upper(j));
    }
    return state;
  }
}
