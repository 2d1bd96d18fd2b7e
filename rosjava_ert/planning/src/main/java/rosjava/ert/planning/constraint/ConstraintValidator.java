package rosjava.ert.planning.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.model.JointSpace;

/**
 * Tests motions against path constraints, and then against whatever another test knows of. Its
 * samples must keep a margin, which leaves room for what lies between them and for the timed motion
 * to stray. One thread only.
 */
public final class ConstraintValidator implements MotionValidator {
  /** The margin, as a share of a constraint's tolerance. */
  private static final double MARGIN = 0.15;

  /** The widest margin, in metres or radians. */
  private static final double WIDEST = 0.02;

  final ConstraintMeasures measures;
  final JointBox box;
  private final MotionValidator others;
  private final JointSpace space;
  private final double[] margins;
  private final double spacing;
  private final List<End> tightEnds = new ArrayList<>();
  private final double[] sample;
  private long samples;

  /** A start or goal that is within the margin of one constraint. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or written to.
  private record End(double[] state, int constraint, double slack) {}

  /** The margins give way near the ends, which must keep the constraints. */
  public ConstraintValidator(
      ConstraintMeasures measures, JointBox box, List<double[]> ends, MotionValidator others) {
    this.measures = measures;
    this.box = box;
    this.others = others;
    space = box.space();
    sample = new double[space.size()];
    margins = new double[measures.size()];
    Arrays.setAll(margins, i -> Math.min(WIDEST, MARGIN * measures.constraints.get(i).room()));
    // Between two samples, a link of an arm a metre long bows out by about spacing² / 8.
    spacing = Math.sqrt(6 * Math.min(WIDEST, MARGIN * measures.leastRoom()));
    for (double[] end : ends) {
      measures.place(end);
      for (int i = 0; i < margins.length; i++) {
        if (measures.slack(i) < 2 * margins[i]) {
          tightEnds.add(new End(end, i, measures.slack(i)));
        }
      }
    }
  }

  @Override
  public JointSpace space() {
    return space;
  }

  /** The tolerance of the tightest constraint on a link; infinite if there is none. */
  public double leastRoom() {
    return measures.leastRoom();
  }

  /** The least and greatest position that a joint can reach from one that it may have. */
  public double[] rangeAround(int joint, double position) {
    double turns = position - box.aligned(joint, position);
    return box.isEndless(joint)
        ? new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}
        : new double[] {box.low(joint) + turns, box.high(joint) + turns};
  }

  /**
   * Hands over the conditions {@code row · move = change} that lead a state into a share of the
   * constraints on links; none if it is inside.
   */
  public void pull(double[] state, double share, double[] row, ObjDoubleConsumer<double[]> rows) {
    measures.place(state);
    measures.pullAll(share, row, rows);
  }

  /** How many states it has looked at. */
  long samples() {
    return samples;
  }

  @Override
  public boolean isFree(double[] from, double[] to) {
    return keeps(from, to) && others.isFree(from, to);
  }

  @Override
  public boolean isFree(double[] from, double[] corner, double[] to) {
    return keeps(from, corner, to) && others.isFree(from, corner, to);
  }

  /** Leaves the constraints out. */
  boolean isClear(double[] from, double[] to) {
    return others.isFree(from, to);
  }

  /** Tests the constraints alone. */
  boolean keeps(double[] from, double[] to) {
    double[] middle = new double[from.length];
    space.interpolate(from, to, 0.5, middle);
    return keeps(from, middle, to);
  }

  private boolean keeps(double[] from, double[] corner, double[] to) {
    double length = 0;
    for (int j = 0; j < sample.length; j++) {
      if (!box.keeps(j, from[j], corner[j], ConstraintProof.ALLOWANCE / 2)
          || !box.keeps(j, corner[j], to[j], ConstraintProof.ALLOWANCE / 2)) {
        return false;
      }
      length +=
          Math.abs(space.difference(j, from[j], corner[j]))
              + Math.abs(space.difference(j, corner[j], to[j]));
    }
    int count = margins.length == 0 ? 0 : 2 + (int) (length / spacing);
    // The middle strays most, so the samples begin there.
    for (int i = 0; i < count; i++) {
      double t = (1.0 + (i + count / 2 - 1) % count) / count;
      for (int j = 0; j < sample.length; j++) {
        sample[j] =
            corner[j]
                + (1 - t) * (1 - t) * space.difference(j, corner[j], from[j])
                + t * t * space.difference(j, corner[j], to[j]);
      }
      if (!keepsMargins(sample)) {
        return false;
      }
    }
    return true;
  }

  private boolean keepsMargins(double[] state) {
    samples++;
    measures.place(state);
    for (int i = 0; i < margins.length; i++) {
      double slack = measures.slack(i);
      if (!(slack >= margins[i] || slack >= marginNearEnds(i, state))) {
        return false;
      }
    }
    return true;
  }

  /** It grows back to its full width within a radian of a tight end. */
  private double marginNearEnds(int constraint, double[] state) {
    double margin = margins[constraint];
    for (End end : tightEnds) {
      if (end.constraint == constraint) {
        margin =
            Math.min(
                margin,
                end.slack / 2
                    - ConstraintMeasures.ROUNDING
                    + margins[constraint] * space.distance(end.state, state));
      }
    }
    return margin;
  }
}
