package rosjava.ert.planning.optimise;

import java.util.Arrays;
import rosjava.ert.planning.constraint.ConstraintValidator;

/**
 * Pulls each sample of a spline into the inner part of the path constraints. Near an end that lies
 * outside that part, it asks for no more than that end has. One thread only.
 */
final class ConstraintPenalty {
  /** The share of each constraint that is free of the pull; the rest is the spring's to give. */
  private static final double INNER = 0.7;

  /** In metres or radians: a wide constraint needs no longer a spring than this. */
  private static final double LONGEST_SPRING = 0.04;

  /** As {@link ClearancePenalty}'s force, for the full length of the spring. */
  private static final double FORCE = 200;

  /** How much of a constraint an end gives up again with each metre of travel. */
  private static final double CLOSING = 0.5;

  private final ConstraintValidator guard;
  private final double inner;
  private final double spring;
  private final double[] state;
  private final double[] row;
  private double startShare;
  private double goalShare;
  private double stiffness;
  private boolean pulled;

  ConstraintPenalty(ConstraintValidator guard) {
    this.guard = guard;
    spring = Math.min(LONGEST_SPRING, (1 - INNER) * guard.leastRoom());
    inner = 1 - spring / guard.leastRoom();
    state = new double[guard.space().size()];
    row = new double[state.length];
  }

  /** Sets the springs up for splines with the ends of this one, no stiffer than a cushion's. */
  void prepare(TimedSpline spline, double cushion) {
    startShare = shareHolding(Arrays.copyOf(spline.controls, state.length));
    goalShare = shareHolding(spline.goal());
    stiffness = FORCE / Math.min(spring, 2 * cushion);
  }

  private double shareHolding(double[] end) {
    double tooLittle = inner;
    double enough = 1;
    for (int i = 0; i < 8; i++) {
      double share = (tooLittle + enough) / 2;
      pulled = false;
      guard.pull(end, share, row, (unused, change) -> pulled = true);
      tooLittle = pulled ? share : tooLittle;
      enough = pulled ? enough : share;
    }
    return enough;
  }

  /** Lays the springs on samples that have just been placed. */
  void apply(SplineSamples samples) {
    for (int i = 0; i < samples.count; i++) {
      int sample = i;
      double nearEnds =
          Math.max(
              startShare - CLOSING * samples.fromStart(i), goalShare - CLOSING * samples.toGoal(i));
      samples.copyState(i, state);
      guard.pull(
          state,
          Math.max(inner, nearEnds),
          row,
          (own, change) -> samples.penalise(sample, change, stiffness, own));
    }
  }
}
