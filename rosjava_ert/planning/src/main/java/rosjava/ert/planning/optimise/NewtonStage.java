package rosjava.ert.planning.optimise;

import rosjava.ert.planning.collision.filter.Proximity.Measure;

/**
 * A run of Newton steps on one set of samples. Early stages are coarse and soft, so that a motion
 * can slide far, even through the edge of an obstacle; later ones are fine and stiff.
 *
 * @param spans about how many cubics a motion of ordinary length has
 * @param spacing the robot's travel between samples, in metres
 * @param cushion see {@link ClearancePenalty}; in metres
 * @param force what the full depth of a cushion costs: a share of the duration a metre, for each
 *     metre of travel
 * @param firstWeight the weight of the limits' barrier, as a share of the duration, at the first
 *     step; it falls evenly to {@code lastWeight}
 */
public record NewtonStage(
    int spans,
    double spacing,
    Measure measure,
    double cushion,
    double force,
    double firstWeight,
    double lastWeight,
    int steps) {
  /** Shows whether a way round is promising. */
  public static final NewtonStage SLIDE =
      new NewtonStage(10, 0.08, Measure.BALLS, 0.025, 1, 0.01, 0.002, 5);

  /** Takes a promising way to about its best. */
  public static final NewtonStage SETTLE =
      new NewtonStage(10, 0.06, Measure.BALLS, 0.012, 3, 0.002, 5e-4, 8);

  /** The same with twice the control points. */
  public static final NewtonStage REFINE =
      new NewtonStage(20, 0.04, Measure.BALLS, 0.007, 9, 0.001, 2e-4, 7);

  /** Fits the motion to the real geometry. */
  public static final NewtonStage FINISH =
      new NewtonStage(20, 0.024, Measure.HULLS, 0.003, 40, 2e-4, 1e-4, 6);

  /** For a finished motion that has pressed through its cushions. */
  public static final NewtonStage WIDEN =
      new NewtonStage(20, 0.015, Measure.HULLS, 0.003, 200, 1e-4, 1e-4, 7);

  /**
   * In place of the first three, for a path through a narrow place: it stays close to being free.
   */
  public static final NewtonStage CREEP =
      new NewtonStage(26, 0.03, Measure.HULLS, 0.008, 25, 0.004, 3e-4, 18);

  public NewtonStage withSteps(int count) {
    return new NewtonStage(spans, spacing, measure, cushion, force, firstWeight, lastWeight, count);
  }

  public NewtonStage withSpans(int count) {
    return new NewtonStage(count, spacing, measure, cushion, force, firstWeight, lastWeight, steps);
  }

  /** Only judges a motion, and leaves one that keeps the limits as it is. */
  public NewtonStage withoutSteps() {
    return new NewtonStage(spans, spacing, measure, cushion, force, 1e-8, 1e-8, 0);
  }
}
