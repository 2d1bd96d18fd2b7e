package rosjava.ert.cli.jmh;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import rosjava.ert.kernels.DistanceGrid;
import rosjava.ert.kernels.Kernels;

/** One call of each of the costlier kernels, on sizes that a Fetch brings. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
  private static final Kernels KERNELS = Kernels.BEST;
  private static final int OUT = 24 * KERNELS.lanes();

  private final Random random = new Random(1);
  private final float[] rows = floats(OUT + 128 * KERNELS.lanes());
  private final float[] box = floats(Kernels.BOX);
  private final float[] balls = floats(20 * Kernels.BALL);
  private final float[] points = floats(3 * 512);
  private final float[] query = floats(8);
  private final float[] halfPeriods = {0, 0, 0, 3, 0, 3, 0, 3};

  private final DistanceGrid grid =
      new DistanceGrid(floats(27 * 27 * 27), 0.02f, new int[] {13, 13, 13}, 0.04f);

  @Benchmark
  public void oneJoint() {
    KERNELS.turnLanes(rows, 0, box, 0, OUT / 2, OUT);
  }

  @Benchmark
  public boolean twentyBallsAgainstABox() {
    return KERNELS.boxGapLanes(rows, 0, balls, box, 0, 0, OUT);
  }

  @Benchmark
  public boolean twentyBallsAgainstACylinder() {
    return KERNELS.cylinderGapLanes(rows, 0, balls, box, 0, 0, OUT);
  }

  @Benchmark
  public boolean twentyBallsAgainstAGrid() {
    return KERNELS.gridGapLanes(rows, 0, balls, grid, 0, OUT);
  }

  @Benchmark
  public int supportOf512Vertices() {
    return KERNELS.supportLanes(points, 512, 0.1f, 0.2f, 0.3f);
  }

  @Benchmark
  public int nearestOf192Nodes() {
    return KERNELS.nearestLanes(points, 192, query, halfPeriods);
  }

  private float[] floats(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = 0.3f * random.nextFloat();
    }
    return values;
  }
}
