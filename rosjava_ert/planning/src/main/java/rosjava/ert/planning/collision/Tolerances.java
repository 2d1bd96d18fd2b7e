package rosjava.ert.planning.collision;

import java.util.Arrays;

/**
 * How close each test of the {@link Filters} lets bodies come.
 *
 * <p>A state is accepted only if they are farther apart than the test's <i>margin</i>, which leaves
 * the timed motion room to stray from the path. It is rejected without a look at the triangles if
 * the filter's gap is below the test's <i>cut-off</i>. Both give way where the start or a goal is
 * closer. Not changed once a {@link MotionChecker} has handed it out.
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

  private static final float LEAST_MARGIN = (float) Prover.TOUCHING;

  final float[] margins;
  final float[] cutOffs;

  private Tolerances(int tests) {
    margins = new float[tests];
    cutOffs = new float[tests];
  }

  /** Trades the tightest passages for speed and clearance. */
  static Tolerances roomy(Filters filters) {
    Tolerances tolerances = new Tolerances(filters.looseness.length);
    Arrays.fill(tolerances.margins, (float) MARGIN);
    for (int test = 0; test < filters.looseness.length; test++) {
      tolerances.cutOffs[test] = (float) Math.min(MARGIN, EXPENDABLE - filters.looseness[test]);
    }
    return tolerances;
  }

  /** Rejects only states that touch. */
  static Tolerances exact(Filters filters) {
    Tolerances tolerances = new Tolerances(filters.looseness.length);
    Arrays.fill(tolerances.margins, LEAST_MARGIN);
    for (int test = 0; test < filters.looseness.length; test++) {
      tolerances.cutOffs[test] = (float) (-2 * filters.looseness[test]);
    }
    return tolerances;
  }

  /** Reports every gap that {@link #roomy} tolerances might have to give way to. */
  static Tolerances probing(Filters filters) {
    Tolerances tolerances = new Tolerances(filters.looseness.length);
    Arrays.fill(tolerances.margins, WIDEST);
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
