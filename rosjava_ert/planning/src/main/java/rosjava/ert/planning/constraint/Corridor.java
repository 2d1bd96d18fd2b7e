package rosjava.ert.planning.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.JointSpace;

/**
 * Moves within path constraints. Where the straight motion between two states leaves them, its
 * middle is projected back inside and each half is treated likewise. This follows the projection of
 * Berenson, Srinivasa and Kuffner (2011), but every edge is tested, so no joint can jump. One
 * thread only.
 */
public final class Corridor {
  /** States are projected into this share of each constraint, so that edges have room to bow. */
  private static final double INNER = 0.5;

  private static final int HALVINGS = 10;

  /** A half that is longer than this share of the whole has left for another branch of the arm. */
  private static final double LONGEST_HALF = 0.8;

  private static final int SHORTCUTS = 40;

  /** In radians. */
  private static final double LEAST_GAIN = 0.05;

  private final ConstraintValidator guard;
  private final JointSpace space;
  private final Projector projector;
  private final double[] shares;

  public Corridor(ConstraintValidator guard) {
    this.guard = guard;
    space = guard.space();
    projector = new Projector(guard.measures, guard.box);
    shares = new double[guard.measures.size()];
    Arrays.fill(shares, INNER);
  }

  public ConstraintValidator guard() {
    return guard;
  }

  /** A repeatable measure of the time spent so far, in steps of the projection. */
  public long work() {
    return projector.steps() + guard.samples() / 2;
  }

  /** A free state inside the constraints that is near this one, if there is one. */
  public double @Nullable [] settle(double[] state) {
    double[] settled = state.clone();
    return projector.project(settled, shares) && guard.isClear(settled, settled) ? settled : null;
  }

  /**
   * The states after {@code from} on a free way to {@code to}, which is the last; null if there is
   * none.
   */
  public @Nullable List<double[]> bridge(double[] from, double[] to) {
    List<double[]> states = new ArrayList<>();
    return bridge(from, to, HALVINGS, states) ? states : null;
  }

  private boolean bridge(double[] from, double[] to, int halvings, List<double[]> states) {
    if (guard.keeps(from, to)) {
      states.add(to);
      return guard.isClear(from, to);
    }
    double[] straight = new double[from.length];
    space.interpolate(from, to, 0.5, straight);
    double[] middle = halvings == 0 ? null : settle(straight);
    double longest = LONGEST_HALF * space.distance(from, to);
    return middle != null
        && Math.max(space.distance(from, middle), space.distance(middle, to)) < longest
        && bridge(from, middle, halvings - 1, states)
        && bridge(middle, to, halvings - 1, states);
  }

  /** A path with the same ends, in which bridges have replaced detours. */
  public List<double[]> shorten(List<double[]> found, SplittableRandom random) {
    List<double[]> path = new ArrayList<>(found);
    for (int i = 0; i < SHORTCUTS && path.size() > 2; i++) {
      int first = random.nextInt(path.size() - 2);
      int last = random.nextInt(first + 2, path.size());
      double wanted = length(path.get(first), path.subList(first + 1, last + 1)) - LEAST_GAIN;
      List<double[]> bridge =
          space.distance(path.get(first), path.get(last)) < wanted
              ? bridge(path.get(first), path.get(last))
              : null;
      if (bridge != null && length(path.get(first), bridge) < wanted) {
        path.subList(first + 1, last + 1).clear();
        path.addAll(first + 1, bridge);
      }
    }
    return path;
  }

  private double length(double[] from, List<double[]> states) {
    double length = 0;
    for (int i = 0; i < states.size(); i++) {
      length += space.distance(i == 0 ? from : states.get(i - 1), states.get(i));
    }
    return length;
  }
}
