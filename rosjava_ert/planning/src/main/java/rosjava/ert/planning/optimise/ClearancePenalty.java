package rosjava.ert.planning.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.filter.Proximity;
import rosjava.ert.planning.collision.filter.Proximity.Measure;

/**
 * Pushes the robot away from the world and from itself, by a spring between each two bodies that
 * are close. A spring begins a <i>cushion</i> beyond the clearance, and is stiff enough that saving
 * time seldom presses it that far. Where there is not room for the clearance, the springs share out
 * what there is.
 *
 * <p>A pair that is closer than that at an end of the motion may stay as close there, and must move
 * apart with the travel from that end. All other pairs keep their room. One thread only.
 */
final class ClearancePenalty {
  /** In metres: what is kept from the world in any case, for what lies between samples. */
  static final double LEAST_CLEARANCE = 0.003;

  /**
   * In metres. A wider clearance can seldom be had everywhere, so it gets a second, softer spring,
   * which must never outweigh the one that keeps this much.
   */
  private static final double FIRM = 0.015;

  /** The second spring's cushion is longer by this share of its length. */
  private static final double WIDE_CUSHION = 0.1;

  /** How far a tight pair is to move apart, as a share of the travel from its end. */
  private static final double OPENING = 0.1;

  /** In metres: about how far the balls around a link reach beyond it. */
  private static final double BULGE = 0.005;

  /** The spring of a tight pair is shorter, and up to this many times as stiff. */
  private static final double STIFFEST = 8;

  /** In metres: the longest cushion between the balls of two parts of the robot. */
  private static final double SELF_CUSHION = 0.005;

  /**
   * A pair that is within its spring's range at an end.
   *
   * @param gap as the pair is measured elsewhere
   * @param realGap as it is measured near that end
   */
  private record TightPair(long key, boolean atStart, double gap, double realGap) {}

  private final Proximity proximity;
  private final double clearance;

  /** The stiffness of the second spring, as a share of the first's. */
  private final double softness;

  private final double[] row;
  private final float[] ends;
  private Measure measure = Measure.BALLS;
  private double cushion;
  private double force;
  private double firmRange;
  private double wideRange;
  private double selfRange;

  private final List<TightPair> tightPairs = new ArrayList<>();

  /** The most by which any of them is within its range, as a negative number. */
  private double narrowest;

  private double shortfall;
  private boolean touches;

  ClearancePenalty(Filters filters, int joints, double clearance) {
    this.clearance = Math.max(LEAST_CLEARANCE, clearance);
    softness = Math.pow(FIRM / this.clearance, 2);
    proximity = new Proximity(filters);
    row = new double[joints];
    ends = new float[joints * Proximity.LANES];
  }

  /**
   * Sets the springs up for splines with the ends of this one.
   *
   * <p>The stage's measure is for gaps to the world. Within the robot the balls serve, at a tenth
   * of the cost, but for a pair that is tight at an end.
   */
  void prepare(TimedSpline spline, NewtonStage stage) {
    measure = stage.measure();
    cushion = stage.cushion();
    force = stage.force();
    double beyond = cushion - (measure == Measure.BALLS ? BULGE : 0);
    firmRange = Math.min(FIRM, clearance) + beyond;
    wideRange = clearance + beyond + WIDE_CUSHION * Math.max(0, clearance - FIRM);
    selfRange = Math.min(cushion, SELF_CUSHION);
    proximity.setRanges(wideRange, selfRange);
    for (int j = 0; j < row.length; j++) {
      int at = j * Proximity.LANES;
      Arrays.fill(ends, at, at + Proximity.LANES, (float) spline.controls[spline.endOfFree() + j]);
      ends[at] = (float) spline.controls[j];
    }
    tightPairs.clear();
    narrowest = Double.POSITIVE_INFINITY;
    for (int pair = proximity.survey(ends, 0) - 1; pair >= 0; pair--) {
      if (proximity.lane(pair) < 2) {
        noteIfTight(pair);
      }
    }
  }

  private void noteIfTight(int pair) {
    boolean self = proximity.isWithinRobot(pair);
    double range = self ? selfRange : wideRange;
    double gap = proximity.gap(pair, self ? Measure.BALLS : measure, range);
    if (gap < range) {
      double realGap = self ? proximity.gap(pair, measure, range) : gap;
      tightPairs.add(new TightPair(proximity.key(pair), proximity.lane(pair) == 0, gap, realGap));
      narrowest = Math.min(narrowest, gap - range);
    }
  }

  /** Lays the springs on samples that have just been placed. */
  void apply(SplineSamples samples) {
    shortfall = 0;
    touches = false;
    for (int first = 0; first < samples.count; first += Proximity.LANES) {
      int close = proximity.survey(samples.states, first * row.length);

      for (int pair = 0; pair < close; pair++) {
        press(pair, first + proximity.lane(pair), samples);
      }
    }
  }

  private void press(int pair, int sample, SplineSamples samples) {
    boolean self = proximity.isWithinRobot(pair);
    double widest = self ? selfRange : wideRange;
    double allowed = widest;
    Measure own = self ? Measure.BALLS : measure;
    double fromStart = OPENING * samples.fromStart(sample);
    double toGoal = OPENING * samples.toGoal(sample);
    for (int i = 0; narrowest + Math.min(fromStart, toGoal) < 0 && i < tightPairs.size(); i++) {
      TightPair tight = tightPairs.get(i);
      double opened = tight.atStart ? fromStart : toGoal;
      if (tight.key == proximity.key(pair) && tight.gap + opened < widest) {
        allowed = Math.min(allowed, tight.realGap + opened);
        own = measure;
      }
    }
    double gap = proximity.gap(pair, own, allowed);
    if (gap >= allowed) {
      return;
    }
    boolean real = own != Measure.BALLS;
    touches |= real && gap <= 0;
    proximity.gradient(pair, row);

    double full = self ? selfRange : firmRange;
    double range = Math.min(full, allowed);
    double stiffness = force / (self ? selfRange : cushion);
    if (gap < range) {
      double shortened = real ? full / Math.max(range, full / STIFFEST) : 1;
      samples.penalise(sample, range - gap, stiffness * shortened, row);
      noteShortfall(real && !self, Math.min(Math.min(FIRM, clearance), range - cushion / 2) - gap);
    }
    if (allowed > full) {
      samples.penalise(sample, allowed - gap, stiffness * softness, row);
      noteShortfall(real, softness * (Math.min(clearance, allowed - cushion / 2) - gap));
    }
  }

  private void noteShortfall(boolean measured, double metres) {
    shortfall = measured && metres > shortfall ? metres : shortfall;
  }

  /** The most by which a sample missed the room that it is to keep; 0 if measured by the balls. */
  double shortfall() {
    return shortfall;
  }

  /** Whether the real geometry overlapped at a sample; false if measured by the balls. */
  boolean touches() {
    return touches;
  }
}
