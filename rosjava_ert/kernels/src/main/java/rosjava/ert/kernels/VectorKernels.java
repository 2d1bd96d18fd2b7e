package rosjava.ert.kernels;

import static rosjava.ert.kernels.VectorOps.L;
import static rosjava.ert.kernels.VectorOps.ROUNDER;
import static rosjava.ert.kernels.VectorOps.all;
import static rosjava.ert.kernels.VectorOps.allInts;
import static rosjava.ert.kernels.VectorOps.clamp;
import static rosjava.ert.kernels.VectorOps.dot;
import static rosjava.ert.kernels.VectorOps.framed;
import static rosjava.ert.kernels.VectorOps.laneNumbers;
import static rosjava.ert.kernels.VectorOps.lesser;
import static rosjava.ert.kernels.VectorOps.load;
import static rosjava.ert.kernels.VectorOps.nextNumbers;
import static rosjava.ert.kernels.VectorOps.numbered;
import static rosjava.ert.kernels.VectorOps.posed;
import static rosjava.ert.kernels.VectorOps.round;
import static rosjava.ert.kernels.VectorOps.rowTimesFrame;
import static rosjava.ert.kernels.VectorOps.storeAndTest;
import static rosjava.ert.kernels.VectorOps.twiceBoxDistanceSquared;
import static rosjava.ert.kernels.VectorOps.twiceExcess;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The kernels on the Vector API.
 *
 * <p>A vector that crosses a call is boxed, so {@code config/jvm.options} has C2 compile each
 * {@code *Lanes} method apart from its callers, with {@link VectorOps} inlined. {@code min} and
 * {@code max} are avoided, as Java's rules for NaN make each half a dozen instructions; so are
 * conversions to int, which JDK 17 does not compile.
 */
final class VectorKernels implements Kernels {
  @Override
  public int lanes() {
    return L;
  }

  @Override
  public boolean isVectorized() {
    return true;
  }

  @Override
  public void curveLanes(float[] rows, int t, float from, float slope, float bend, int out) {
    FloatVector x = load(rows, t);
    x.fma(x.fma(all(bend), all(slope)), all(from)).intoArray(rows, out);
  }

  @Override
  public void turnLanes(float[] rows, int parent, float[] poses, int pose, int angle, int out) {
    sinCosLanes(rows, angle, out);
    FloatVector sin = load(rows, out);
    FloatVector cos = load(rows, out + L);
    for (int r = 0; r < 12 * L; r += 4 * L) {
      FloatVector a = load(rows, parent + r);
      FloatVector b = load(rows, parent + r + L);
      FloatVector d = load(rows, parent + r + 2 * L);
      FloatVector x = dot(a, b, d, poses, pose, 4);
      FloatVector y = dot(a, b, d, poses, pose + 1, 4);
      x.fma(cos, y.mul(sin)).intoArray(rows, out + r);
      y.mul(cos).sub(x.mul(sin)).intoArray(rows, out + r + L);
      dot(a, b, d, poses, pose + 2, 4).intoArray(rows, out + r + 2 * L);
      dot(a, b, d, poses, pose + 3, 4)
          .add(load(rows, parent + r + 3 * L))
          .intoArray(rows, out + r + 3 * L);
    }
  }

  private static void sinCosLanes(float[] rows, int angle, int out) {
    // Taylor series of the half angle, which is within pi / 2 once whole turns are taken off.
    FloatVector q = load(rows, angle);
    FloatVector turns = q.fma(all((float) (0.5 / Math.PI)), all(ROUNDER)).sub(all(ROUNDER));
    FloatVector h = turns.fma(all((float) -Math.PI), q.mul(all(0.5f)));
    FloatVector h2 = h.mul(h);
    FloatVector s = h2.fma(all(-1f / 39916800), all(1f / 362880)).fma(h2, all(-1f / 5040));
    s = s.fma(h2, all(1f / 120)).fma(h2, all(-1f / 6)).fma(h2, all(1)).mul(h);
    FloatVector c = h2.fma(all(-1f / 3628800), all(1f / 40320)).fma(h2, all(-1f / 720));
    c = c.fma(h2, all(1f / 24)).fma(h2, all(-0.5f)).fma(h2, all(1));
    s.add(s).mul(c).intoArray(rows, out);
    all(1).sub(s.add(s).mul(s)).intoArray(rows, out + L);
  }

  @Override
  public void slideLanes(float[] rows, int parent, float[] poses, int pose, int distance, int out) {
    FloatVector q = load(rows, distance);
    for (int r = 0; r < 12 * L; r += 4 * L) {
      FloatVector a = load(rows, parent + r);
      FloatVector b = load(rows, parent + r + L);
      FloatVector d = load(rows, parent + r + 2 * L);
      FloatVector z = dot(a, b, d, poses, pose + 2, 4);
      dot(a, b, d, poses, pose, 4).intoArray(rows, out + r);
      dot(a, b, d, poses, pose + 1, 4).intoArray(rows, out + r + L);
      z.intoArray(rows, out + r + 2 * L);
      z.fma(q, dot(a, b, d, poses, pose + 3, 4))
          .add(load(rows, parent + r + 3 * L))
          .intoArray(rows, out + r + 3 * L);
    }
  }

  @Override
  public void placeLanes(float[] rows, int frame, float[] balls, int ball, int out) {
    FloatVector x = all(balls[ball]);
    FloatVector y = all(balls[ball + 1]);
    FloatVector z = all(balls[ball + 2]);
    framed(rows, frame, x, y, z).intoArray(rows, out);
    framed(rows, frame + 4 * L, x, y, z).intoArray(rows, out + L);
    framed(rows, frame + 8 * L, x, y, z).intoArray(rows, out + 2 * L);
  }

  @Override
  public void premultiplyLanes(float[] rows, float[] poses, int pose, int frame, int out) {
    for (int r = 0; r < 3; r++) {
      int p = pose + 4 * r;
      rowTimesFrame(
          all(poses[p]),
          all(poses[p + 1]),
          all(poses[p + 2]),
          all(poses[p + 3]),
          rows,
          frame,
          out + 4 * L * r);
    }
  }

  @Override
  public void multiplyLanes(float[] rows, int left, int right, int out) {
    for (int r = 0; r < 12 * L; r += 4 * L) {
      int p = left + r;
      rowTimesFrame(
          load(rows, p),
          load(rows, p + L),
          load(rows, p + 2 * L),
          load(rows, p + 3 * L),
          rows,
          right,
          out + r);
    }
  }

  @Override
  public void viewLanes(float[] rows, float[] poses, int pose, int frame, int out) {
    for (int r = 0; r < 3; r++) {
      FloatVector a = all(poses[pose + 4 * r]);
      FloatVector b = all(poses[pose + 4 * r + 1]);
      FloatVector c = all(poses[pose + 4 * r + 2]);
      FloatVector x = dot(rows, frame, L, a, b, c);
      FloatVector y = dot(rows, frame + 4 * L, L, a, b, c);
      FloatVector z = dot(rows, frame + 8 * L, L, a, b, c);
      int row = out + 4 * L * r;
      x.intoArray(rows, row);
      y.intoArray(rows, row + L);
      z.intoArray(rows, row + 2 * L);
      all(poses[pose + 4 * r + 3])
          .sub(dot(rows, frame + 3 * L, 4 * L, x, y, z))
          .intoArray(rows, row + 3 * L);
    }
  }

  @Override
  public int nextNearLanes(
      float[] rows, int point, float radius, float[] boxes, int[] skips, int from, int to) {
    FloatVector x = load(rows, point);
    FloatVector y = load(rows, point + L);
    FloatVector z = load(rows, point + 2 * L);
    int node = from;
    while (node < to) {
      int box = node * BOX;
      FloatVector squared =
          twiceBoxDistanceSquared(
              posed(boxes, box, x, y, z),
              posed(boxes, box + 4, x, y, z),
              posed(boxes, box + 8, x, y, z),
              boxes,
              box);
      float reach = radius + boxes[box + ROUNDING];
      if (!squared.lt(all(4 * reach * reach)).anyTrue()) {
        node = skips[node];
      } else if (skips[node] == node + 1) {
        break;
      } else {
        node++;
      }
    }
    return node;
  }

  @Override
  public int nextSeenLanes(
      float[] rows, int view, float[] box, int[] points, float[] radii, int from) {
    int i = from;
    for (; i < points.length; i++) {
      FloatVector x = load(rows, points[i]);
      FloatVector y = load(rows, points[i] + L);
      FloatVector z = load(rows, points[i] + 2 * L);
      FloatVector squared =
          twiceBoxDistanceSquared(
              framed(rows, view, x, y, z),
              framed(rows, view + 4 * L, x, y, z),
              framed(rows, view + 8 * L, x, y, z),
              box,
              0);
      if (squared.lt(all(4 * radii[i] * radii[i])).anyTrue()) {
        break;
      }
    }
    return i;
  }

  @Override
  public boolean boxGapLanes(
      float[] rows, int frame, float[] balls, float[] boxes, int box, float bound, int out) {
    FloatVector least = all(Float.MAX_VALUE);
    for (int ball = 0; ball < balls.length; ball += BALL) {
      FloatVector x = all(balls[ball]);
      FloatVector y = all(balls[ball + 1]);
      FloatVector z = all(balls[ball + 2]);
      FloatVector squared =
          twiceBoxDistanceSquared(
              framed(rows, frame, x, y, z),
              framed(rows, frame + 4 * L, x, y, z),
              framed(rows, frame + 8 * L, x, y, z),
              boxes,
              box);
      least = lesser(least, squared.sqrt().mul(all(0.5f)).sub(all(balls[ball + 3])));
    }
    return storeAndTest(least.sub(all(boxes[box + ROUNDING])), rows, out, bound);
  }

  @Override
  public boolean cylinderGapLanes(
      float[] rows, int frame, float[] balls, float[] boxes, int box, float bound, int out) {
    FloatVector least = all(Float.MAX_VALUE);
    for (int ball = 0; ball < balls.length; ball += BALL) {
      FloatVector x = all(balls[ball]);
      FloatVector y = all(balls[ball + 1]);
      FloatVector z = all(balls[ball + 2]);
      FloatVector u = framed(rows, frame, x, y, z);
      FloatVector v = framed(rows, frame + 4 * L, x, y, z);
      FloatVector radial = twiceExcess(u.fma(u, v.mul(v)).sqrt(), boxes[box + HALF_SIDES]);
      FloatVector axial =
          twiceExcess(framed(rows, frame + 8 * L, x, y, z).abs(), boxes[box + HALF_SIDES + 2]);
      least =
          lesser(
              least,
              radial.fma(radial, axial.mul(axial)).sqrt().mul(all(0.5f)).sub(all(balls[ball + 3])));
    }
    return storeAndTest(least, rows, out, bound);
  }

  @Override
  public boolean gridGapLanes(
      float[] rows, int frame, float[] balls, DistanceGrid grid, float bound, int out) {

    int end = out + L;
    for (int ball = 0; ball < balls.length; ball += BALL, end += GRID_ROWS * L) {
      placeLanes(rows, frame, balls, ball, end);
    }
    gridCellLanes(rows, grid, out + L, end);
    lookUpLanes(rows, grid.values, out + 4 * L, end);
    FloatVector least = all(Float.MAX_VALUE);
    for (int ball = 0, row = out + 4 * L; ball < balls.length; ball += BALL, row += GRID_ROWS * L) {

      FloatVector inside = twiceExcess(load(rows, row), grid.allowance()).mul(all(0.5f));
      FloatVector gap = inside.fma(inside, load(rows, row + L)).sqrt().sub(all(balls[ball + 3]));
      gap.intoArray(rows, row);
      least = lesser(least, gap);
    }
    return storeAndTest(least, rows, out, bound);
  }

  /**
   * After each point, writes its cell's number, from the centre, and its term for being outside.
   */
  private static void gridCellLanes(float[] rows, DistanceGrid grid, int from, int to) {
    FloatVector perCell = all(1 / grid.cell);
    FloatVector twicePadding = all(2 * grid.padding);
    for (int point = from; point < to; point += GRID_ROWS * L) {
      FloatVector x = load(rows, point);
      FloatVector y = load(rows, point + L);
      FloatVector z = load(rows, point + 2 * L);
      FloatVector u = clamp(x, grid.halfX * grid.cell);
      FloatVector v = clamp(y, grid.halfY * grid.cell);
      FloatVector w = clamp(z, grid.halfZ * grid.cell);
      round(w, perCell)
          .fma(all(2 * grid.halfY + 1), round(v, perCell))
          .fma(all(2 * grid.halfX + 1), u.fma(perCell, all(ROUNDER)))
          .intoArray(rows, point + 3 * L);
      x = x.sub(u).abs();
      y = y.sub(v).abs();
      z = z.sub(w).abs();
      x.fma(x, y.fma(y, z.fma(z, x.add(y).add(z).mul(twicePadding))))
          .intoArray(rows, point + 4 * L);
    }
  }

  /**
   * Replaces cell numbers by their values. JDK 17 compiles a gather in some runs and not in others.
   */
  private static void lookUpLanes(float[] rows, float[] values, int from, int to) {
    int bias = values.length / 2 - Float.floatToRawIntBits(ROUNDER);
    for (int row = from; row < to; row += GRID_ROWS * L) {
      for (int lane = 0; lane < L; lane++) {
        rows[row + lane] = values[bias + Float.floatToRawIntBits(rows[row + lane])];
      }
    }
  }

  @Override
  public boolean anyBelowLanes(float[] rows, int row, float bound) {
    return load(rows, row).lt(all(bound)).anyTrue();
  }

  @Override
  public int supportLanes(float[] vertices, int numbers, float x, float y, float z) {
    IntVector number = laneNumbers();
    IntVector best = number;
    for (int i = 0; i < vertices.length; i += 3 * L) {
      FloatVector score = dot(vertices, i, L, all(x), all(y), all(z)).add(all(1.5f));
      best = best.lanewise(VectorOperators.MAX, numbered(score, number, numbers));
      number = nextNumbers(number);
    }
    return best.reduceLanes(VectorOperators.MAX) & (numbers - 1);
  }

  @Override
  public int nearestLanes(float[] points, int count, float[] query, float[] halfPeriods) {
    int numbers = Kernels.numbersFor(count + L);
    IntVector number = laneNumbers();
    IntVector best = allInts(Integer.MAX_VALUE);
    int row = 0;
    for (int block = 0; block < count; block += L) {
      FloatVector sum = all(0);
      for (int d = 0; d < query.length; d++, row += L) {
        FloatVector gap = load(points, row).sub(all(query[d]));
        if (halfPeriods[d] > 0) {
          FloatVector half = all(halfPeriods[d]);
          gap = half.sub(gap.abs().sub(half).abs());
        }
        sum = gap.fma(gap, sum);
      }
      best = best.lanewise(VectorOperators.MIN, numbered(sum, number, numbers));
      number = nextNumbers(number);
    }
    return best.reduceLanes(VectorOperators.MIN) & (numbers - 1);
  }
}
