package rosjava.ert.planning.collision.filter;

import java.util.Arrays;
import rosjava.ert.planning.collision.proof.Prover;

/**
 * How close each test of the {@link Filters} lets bodies come.
 *
 * <p>A state passes a test if the filter's gap is at least the <i>clear gap</i>, and fails it if
 * that is below the <i>cut-off</i>. In between, the triangles must be a <i>margin</i> apart, which
 * leaves the timed motion room to stray from the path. Cut-offs and margins give way where the
 * start or a goal is closer. Not changed once a {@link MotionChecker} has handed it out.
 */
public final class Tolerances {
  /** In metres, as are the following. */
  private static final double MARGIN = 0.004;

  /** States with less clearance than this are not worth the triangles. */
  private static final double EXPENDABLE = 0.012;

  /** How much closer than at an end state the filter lets its neighbours come. */
  static final float GIVE = 0.004f;

  /** No margin is wider than this. */
  static final float WIDEST = (float) (2 * MARGIN);

  /** Can be small, since the balls bulge by several millimetres almost everywhere. */
  private static final float CLEAR_GAP = 0.0001f;

  private static final float LEAST_MARGIN = (float) Prover.TOUCHING;

  final float[] margins;
  final float[] clearGaps;
  final float[] cutOffs;

  private Tolerances(int tests) {
    margins = new float[tests];
    clearGaps = new float[tests];
    cutOffs = new float[tests];
  }

  /** Trades the tightest passages for speed and clearance. */
  static Tolerances roomy(Filters filters) {
    Tolerances tolerances = new Tolerances(filters.looseness.length);
    Arrays.fill(tolerances.margins, (float) MARGIN);
    Arrays.fill(tolerances.clearGaps, CLEAR_GAP);
    for (int test = 0; test < filters.looseness.length; test++) {
      tolerances.cutOffs[test] = (float) Math.min(CLEAR_GAP, EXPENDABLE - filters.looseness[test]);
    }
    return tolerances;
  }

  /** Rejects only states that touch. */
  static Tolerances exact(Filters filters) {
    Tolerances tolerances = new Tolerances(filters.looseness.length);
    Arrays.fill(tolerances.margins, LEAST_MARGIN);
    Arrays.fill(tolerances.clearGaps, 2 * LEAST_MARGIN);
    for (int test = 0; test < filters.looseness.length; test++) {
      tolerances.cutOffs[test] = (float) (-2 * filters.looseness[test]);
    }
    return tolerances;
  }

  /** Reports every gap that {@link #roomy} tolerances might have to give way to. */
  static Tolerances probing(Filters filters) {
    return probing(filters, WIDEST, WIDEST);
  }

  /** Rejects nothing, and reports every gap to the world or to the robot that is below a range. */
  static Tolerances probing(Filters filters, float world, float self) {
    Tolerances tolerances = new Tolerances(filters.looseness.length);
    Arrays.fill(tolerances.clearGaps, self);
    Arrays.fill(tolerances.clearGaps, 0, filters.model.bodies.length, world);
    Arrays.fill(tolerances.cutOffs, Float.NEGATIVE_INFINITY);
    return tolerances;
  }

  void giveWayTo(int test, float gap) {
    cutOffs[test] = Math.min(cutOffs[test], gap - GIVE);
  }

  /** Halves a margin; false if it is already the least. */
  boolean narrow(int test) {
    boolean possible = margins[test] > LEAST_MARGIN;
    margins[test] = Math.max(LEAST_MARGIN, margins[test] / 2);
    return possible;
  }
}
