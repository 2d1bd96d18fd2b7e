package rosjava.ert.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Gives the SIMD kernels and their scalar twins the same random input. */
class KernelTwinsTest {
  private static final Kernels SIMD = new VectorKernels();
  private static final int L = SIMD.lanes();
  private static final Kernels SCALAR = new ScalarKernels(L);
  private static final int ROUNDS = 200;

  // Offsets that are no multiple of the lane count.
  private static final int A = 3;
  private static final int B = A + 12 * L;
  private static final int OUT = B + 12 * L;

  private final Random random = new Random(1);

  @Test
  @EnabledIfEnvironmentVariable(
      named = "CI",
      matches = "true",
      disabledReason = "other machines may lack AVX2")
  void simdIsChosen() {
    assertThat(Kernels.BEST).isInstanceOf(VectorKernels.class);
  }

  @Test
  void framesAgree() {
    for (int round = 0; round < ROUNDS; round++) {
      float[] poses = floats(24, 1);
      assertSameRows(1, (k, rows) -> k.curveLanes(rows, A, poses[0], poses[1], poses[2], OUT));
      assertSameRows(3, (k, rows) -> k.placeLanes(rows, A, poses, 4, OUT));
      assertSameRows(12, (k, rows) -> k.slideLanes(rows, A, poses, 12, B, OUT));
      assertSameRows(12, (k, rows) -> k.premultiplyLanes(rows, poses, 12, A, OUT));
      assertSameRows(12, (k, rows) -> k.viewLanes(rows, poses, 12, A, OUT));
      assertSameRows(12, (k, rows) -> k.multiplyLanes(rows, A, B, OUT));
    }
  }

  @Test
  void turnsAgreeOverSeveralRevolutions() {
    for (int round = 0; round < ROUNDS; round++) {
      float[] poses = floats(12, 1);
      float[] angles = floats(L, 10);
      System.arraycopy(new float[] {0, (float) Math.PI, (float) -Math.PI}, 0, angles, 0, 3);
      assertSameRows(
          12,
          (k, rows) -> {
            System.arraycopy(angles, 0, rows, B, L);
            k.turnLanes(rows, A, poses, 0, B, OUT);
          });
    }
  }

  @Test
  void gapsAgree() {
    for (int round = 0; round < ROUNDS; round++) {
      float[] balls = floats(Kernels.BALL * (1 + round % 5), 0.5f);
      float[] boxes = boxes(2);
      assertSameRows(1, (k, rows) -> k.boxGapLanes(rows, A, balls, boxes, Kernels.BOX, 0, OUT));
      assertSameRows(
          1, (k, rows) -> k.cylinderGapLanes(rows, A, balls, boxes, Kernels.BOX, 0, OUT));
    }
  }

  @Test
  void gridGapsAgreeAndNeverOverstate() {
    DistanceGrid grid = gridAround(0.2f, -0.1f, 0.3f);
    for (int round = 0; round < ROUNDS; round++) {
      float[] ball = floats(Kernels.BALL, 0.5f);
      float[] rows = assertSameRows(5, (k, r) -> k.gridGapLanes(r, A, ball, grid, 0, OUT));
      for (int at = OUT; at < OUT + L; at++) {
        float x = rows[at + L];
        float y = rows[at + 2 * L];
        float z = rows[at + 3 * L];
        double truth = Math.hypot(x - 0.2, Math.hypot(y + 0.1, z - 0.3));
        assertThat((double) rows[at] + ball[3]).isLessThan(truth + 1e-5);
        assertThat((double) grid.lowerBound(x, y, z)).isLessThan(truth + 1e-5);
      }
    }
    assertThat((double) grid.lowerBound(0.25f, 0.15f, 0.35f))
        .isCloseTo(Math.sqrt(0.0675), within(1e-5));
  }

  @Test
  void nearnessAgrees() {
    int[] skips = {5, 4, 3, 4, 5};
    int near = 0;
    for (int round = 0; round < ROUNDS; round++) {
      float[] rows = floats(OUT, 4);
      float[] boxes = boxes(skips.length);
      float radius = random.nextFloat();
      int[] points = {B, B + 3 * L};
      float[] radii = {radius, radius / 2};
      int expected = SCALAR.nextSeenLanes(rows, A, boxes, points, radii, 0);
      near += expected < 2 ? 1 : 0;
      assertThat(SIMD.nextSeenLanes(rows, A, boxes, points, radii, 0)).isEqualTo(expected);
      float[] ball = floats(Kernels.BALL, 1);
      assertThat(SIMD.boxGapLanes(rows, A, ball, boxes, 0, 0, B + 9 * L))
          .isEqualTo(SCALAR.boxGapLanes(rows, A, ball, boxes, 0, 0, B + 9 * L));
      assertThat(SIMD.nextNearLanes(rows, B, radius, boxes, skips, round % 5, 5))
          .isEqualTo(SCALAR.nextNearLanes(rows, B, radius, boxes, skips, round % 5, 5));
      assertThat(SIMD.anyBelowLanes(rows, A, -3.5f))
          .isEqualTo(SCALAR.anyBelowLanes(rows, A, -3.5f));
    }
    assertThat(near).isBetween(1, ROUNDS - 1);
  }

  @Test
  void supportsAgree() {
    for (int round = 0; round < ROUNDS; round++) {
      float[] vertices = floats(3 * L * (2 + round % 7), 1);
      float[] d = floats(3, 0.16f);
      assertThat(SIMD.supportLanes(vertices, 8 * L, d[0], d[1], d[2]))
          .isEqualTo(SCALAR.supportLanes(vertices, 8 * L, d[0], d[1], d[2]));
    }
  }

  @Test
  void nearestPointsAgreeAtEverySizeAroundTheLaneCount() {
    float[] halfPeriods = {0, 1, 0};
    for (int count = 1; count <= 3 * L + 1; count++) {
      float[] points = floats(4 * L * 3, 1);
      for (int unused = count; unused < 4 * L; unused++) {
        points[unused / L * L * 3 + unused % L] = 1e9f;
      }
      float[] query = floats(3, 1);
      assertThat(SIMD.nearestLanes(points, count, query, halfPeriods))
          .isEqualTo(SCALAR.nearestLanes(points, count, query, halfPeriods));
    }
  }

  private float[] assertSameRows(int count, BiConsumer<Kernels, float[]> kernel) {
    float[] simd = floats(OUT + 12 * L, 1);
    float[] scalar = simd.clone();
    kernel.accept(SIMD, simd);
    kernel.accept(SCALAR, scalar);
    assertThat(Arrays.copyOf(simd, OUT + count * L))
        .containsExactly(Arrays.copyOf(scalar, OUT + count * L), within(1e-5f));
    return simd;
  }

  /** The distances to one point. */
  private static DistanceGrid gridAround(float x, float y, float z) {
    float[] values = new float[9 * 11 * 13];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (float)
              Math.hypot(
                  0.1 * (i % 9 - 4) - x,
                  Math.hypot(0.1 * (i / 9 % 11 - 5) - y, 0.1 * (i / 99 - 6) - z));
    }
    return new DistanceGrid(values, 0.1f, new int[] {4, 5, 6}, 0.2f);
  }

  private float[] boxes(int count) {
    float[] boxes = floats(count * Kernels.BOX, 1);
    for (int i = 0; i < boxes.length; i++) {
      boxes[i] = i % Kernels.BOX < Kernels.HALF_SIDES ? boxes[i] : Math.abs(boxes[i]) / 2;
    }
    return boxes;
  }

  private float[] floats(int count, float bound) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = bound * (2 * random.nextFloat() - 1);
    }
    return values;
  }
}
