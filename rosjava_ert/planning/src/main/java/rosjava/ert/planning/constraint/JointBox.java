package rosjava.ert.planning.constraint;

import java.util.Locale;
import java.util.SplittableRandom;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;

/**
 * A range for each joint of a group, within its limits. That of a continuous joint holds modulo a
 * turn. Immutable.
 */
public final class JointBox {
  private final JointSpace space;
  private final double[] low;
  private final double[] high;

  /** Copies the arrays. */
  public JointBox(JointSpace space, double[] low, double[] high) {
    this.space = space;
    this.low = low.clone();
    this.high = high.clone();
  }

  public JointSpace space() {
    return space;
  }

  public double low(int joint) {
    return low[joint];
  }

  public double high(int joint) {
    return high[joint];
  }

  /** Whether the joint may turn for ever. */
  boolean isEndless(int joint) {
    return space.wraps(joint) && high[joint] - low[joint] >= 2 * 3.14;
  }

  /** The same position, with whole turns added so that it compares with the range. */
  double aligned(int joint, double position) {
    double middle = (low[joint] + high[joint]) / 2;
    return space.wraps(joint) ? middle + JointSpace.wrap(position - middle) : position;
  }

  /** The nearest position in the range. A continuous joint keeps its whole turns. */
  public double confine(int joint, double position) {
    if (isEndless(joint)) {
      return position;
    }
    double aligned = aligned(joint, position);
    double inside = Math.max(low[joint], Math.min(high[joint], aligned));
    return inside == aligned ? position : inside + (position - aligned);
  }

  /**
   * How far a position is inside its range; negative outside. An end that is only the joint's own
   * limit does not count, since a motion may start a little past that.
   */
  double slack(int joint, double position) {
    if (isEndless(joint)) {
      return Double.POSITIVE_INFINITY;
    }
    double aligned = aligned(joint, position);
    boolean wraps = space.wraps(joint);
    return Math.min(
        wraps || low[joint] > space.lower(joint) ? aligned - low[joint] : Double.POSITIVE_INFINITY,
        wraps || high[joint] < space.upper(joint)
            ? high[joint] - aligned
            : Double.POSITIVE_INFINITY);
  }

  /** Whether the short way from a position in the range stays in it. */
  boolean keeps(int joint, double from, double to, double rounding) {
    if (!space.wraps(joint) || isEndless(joint)) {
      return slack(joint, to) >= -rounding;
    }
    double end = aligned(joint, from) + space.difference(joint, from, to);
    return end >= low[joint] - rounding && end <= high[joint] + rounding;
  }

  String describeBreach(int joint, double position) {
    Joint named = space.group().joints().get(joint);
    return String.format(
        Locale.ROOT,
        "%s is at %.5g %s, and its joint constraint allows %.5g to %.5g",
        named.name(),
        aligned(joint, position),
        named.unit(),
        low[joint],
        high[joint]);
  }

  public double random(int joint, SplittableRandom random) {
    return low[joint] + random.nextDouble() * (high[joint] - low[joint]);
  }
}
