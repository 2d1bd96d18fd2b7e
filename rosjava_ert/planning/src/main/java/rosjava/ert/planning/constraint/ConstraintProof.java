package rosjava.ert.planning.constraint;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.proof.JointCurve;
import rosjava.ert.planning.collision.proof.Stretch;
import rosjava.ert.planning.model.JointSpace;

/**
 * Proves that a whole motion keeps path constraints. A stretch of it lies in a box in joint space.
 * If each constraint has more slack at the box's centre than the box can use up, the stretch keeps
 * it; otherwise each half is tried. One thread only.
 */
public final class ConstraintProof {
  /**
   * In metres and radians. A proven motion breaks no constraint by more than this; without it, one
   * that starts on a boundary could not be proven.
   */
  public static final double ALLOWANCE = 2e-5;

  /**
   * Where and how a motion leaves the constraints.
   *
   * @param parameter see {@link JointCurve}
   */
  public record Breach(String description, double parameter) {}

  private final ConstraintMeasures measures;
  private final JointBox box;

  private final Stretch stretch;
  private final double[] centre;
  private final double[] reach;

  /** Of the box, only ranges that are narrower than the joint's limits count. */
  public ConstraintProof(ConstraintMeasures measures, JointBox box) {
    this.measures = measures;
    this.box = box;
    JointSpace space = box.space();
    stretch = new Stretch(space.size());
    centre = new double[space.size()];
    reach = new double[space.size()];
  }

  /** The first breach; empty if there is provably none. */
  public Optional<Breach> findBreach(JointCurve motion) {
    return Optional.ofNullable(bisect(motion, 0, motion.pieces()));
  }

  /** The same for a single state. */
  public Optional<String> findBreach(double[] state) {
    for (int j = 0; j < state.length; j++) {
      if (box.slack(j, state[j]) < -ALLOWANCE / 2) {
        return Optional.of(box.describeBreach(j, state[j]));
      }
    }
    return measures.findBreach(state);
  }

  private @Nullable Breach bisect(JointCurve motion, double from, double to) {
    motion.enclose(from, to, stretch);
    double middle = to - from > 1 ? Math.floor((from + to) / 2) : (from + to) / 2;

    boolean last = to - from < 1e-9;
    boolean proven = true;
    for (int j = 0; j < centre.length; j++) {
      centre[j] = (stretch.lower(j) + stretch.upper(j)) / 2;
      reach[j] = (stretch.upper(j) - stretch.lower(j)) / 2;
      if (!(box.slack(j, centre[j]) + ALLOWANCE >= reach[j])) {
        if (last || reach[j] < ALLOWANCE / 4) {
          return new Breach(box.describeBreach(j, centre[j]), from);
        }
        proven = false;
      }
    }
    measures.place(centre);
    for (int i = 0; i < measures.size(); i++) {
      double change = measures.greatestChange(i, reach);
      if (!(measures.slack(i) + ALLOWANCE >= change)) {
        if (last || change < ALLOWANCE / 2) {
          return new Breach(measures.describeBreach(i), from);
        }
        proven = false;
      }
    }
    if (proven) {
      return null;
    }
    Breach early = bisect(motion, from, middle);
    return early != null ? early : bisect(motion, middle, to);
  }
}
