package rosjava.ert.kernels;

import static rosjava.ert.kernels.Kernels.HALF_SIDES;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The expressions that {@link VectorKernels} share. C2 is told to inline all of them. */
final class VectorOps {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int L = SPECIES.length();

  /** Adding this rounds a float to a whole number, which is left in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  private static final int[] LANE_NUMBERS = IntStream.range(0, L).toArray();

  private VectorOps() {}

  static IntVector laneNumbers() {
    return IntVector.fromArray(IntVector.SPECIES_PREFERRED, LANE_NUMBERS, 0);
  }

  /** The forms that take a scalar stay boxed when C2 compiles them before they have a profile. */
  static IntVector allInts(int value) {
    return IntVector.broadcast(IntVector.SPECIES_PREFERRED, value);
  }

  static IntVector nextNumbers(IntVector number) {
    return number.lanewise(VectorOperators.ADD, allInts(L));
  }

  /** Positive scores as ints, which sort alike, with each lane's number in the low bits. */
  static IntVector numbered(FloatVector scores, IntVector number, int numbers) {
    return scores
        .reinterpretAsInts()
        .lanewise(VectorOperators.AND, allInts(-numbers))
        .lanewise(VectorOperators.OR, number);
  }

  static FloatVector load(float[] rows, int row) {
    return FloatVector.fromArray(SPECIES, rows, row);
  }

  static FloatVector all(float value) {
    return FloatVector.broadcast(SPECIES, value);
  }

  /** Stores a row, and says whether it is below a bound in some lane. */
  static boolean storeAndTest(FloatVector row, float[] rows, int out, float bound) {
    row.intoArray(rows, out);
    return row.lt(all(bound)).anyTrue();
  }

  static FloatVector lesser(FloatVector a, FloatVector b) {
    return a.blend(b, b.lt(a));
  }

  /** With three floats that lie {@code stride} apart. */
  static FloatVector dot(
      FloatVector x, FloatVector y, FloatVector z, float[] values, int at, int stride) {
    return x.fma(
        all(values[at]), y.fma(all(values[at + stride]), z.mul(all(values[at + 2 * stride]))));
  }

  /** With three rows that lie {@code stride} apart. */
  static FloatVector dot(
      float[] rows, int at, int stride, FloatVector x, FloatVector y, FloatVector z) {
    return x.fma(
        load(rows, at), y.fma(load(rows, at + stride), z.mul(load(rows, at + 2 * stride))));
  }

  /** One coordinate of a point that a pose has moved. */
  static FloatVector posed(float[] poses, int at, FloatVector x, FloatVector y, FloatVector z) {
    return x.fma(
        all(poses[at]), y.fma(all(poses[at + 1]), z.fma(all(poses[at + 2]), all(poses[at + 3]))));
  }

  /** One coordinate of a point that a frame has moved. */
  static FloatVector framed(float[] rows, int at, FloatVector x, FloatVector y, FloatVector z) {
    return x.fma(
        load(rows, at),
        y.fma(load(rows, at + L), z.fma(load(rows, at + 2 * L), load(rows, at + 3 * L))));
  }

  static void rowTimesFrame(
      FloatVector a,
      FloatVector b,
      FloatVector c,
      FloatVector d,
      float[] rows,
      int frame,
      int out) {
    dot(rows, frame, 4 * L, a, b, c).intoArray(rows, out);
    dot(rows, frame + L, 4 * L, a, b, c).intoArray(rows, out + L);
    dot(rows, frame + 2 * L, 4 * L, a, b, c).intoArray(rows, out + 2 * L);
    dot(rows, frame + 3 * L, 4 * L, a, b, c).add(d).intoArray(rows, out + 3 * L);
  }

  /** {@code 2 * max(value - bound, 0)}. */
  static FloatVector twiceExcess(FloatVector value, float bound) {
    FloatVector excess = value.sub(all(bound));
    return excess.add(excess.abs());
  }

  static FloatVector twiceBoxDistanceSquared(
      FloatVector x, FloatVector y, FloatVector z, float[] boxes, int box) {
    FloatVector u = twiceExcess(x.abs(), boxes[box + HALF_SIDES]);
    FloatVector v = twiceExcess(y.abs(), boxes[box + HALF_SIDES + 1]);
    FloatVector w = twiceExcess(z.abs(), boxes[box + HALF_SIDES + 2]);
    return u.fma(u, v.fma(v, w.mul(w)));
  }

  /** The nearest value in {@code [-bound, bound]}. */
  static FloatVector clamp(FloatVector value, float bound) {
    FloatVector limit = all(bound);
    return value.add(limit).abs().sub(value.sub(limit).abs()).mul(all(0.5f));
  }

  /** The whole number nearest to a product. */
  static FloatVector round(FloatVector value, FloatVector factor) {
    FloatVector rounder = all(ROUNDER);
    return value.fma(factor, rounder).sub(rounder);
  }
}
