package rosjava.ert.planning.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.model.JointSpace;

/**
 * Makes a path shorter, with few corners. It drops corners, cuts across them, and straightens some
 * joints while the others keep their detour (Geraerts and Overmars, 2007). One thread only.
 */
public final class Shortener {
  private static final int ROUNDS = 2;
  private static final int CUTS_PER_ROUND = 12;

  /** A change that gains less than this, in radians, is not worth its checks. */
  private static final double LEAST_GAIN = 0.04;

  private final MotionValidator checker;
  private final JointSpace space;
  private final SplittableRandom random;
  private final List<double[]> path;

  private Shortener(List<double[]> path, MotionValidator checker, SplittableRandom random) {
    this.path = new ArrayList<>(path);
    this.checker = checker;
    this.space = checker.space();
    this.random = random;
  }

  /** Returns a new list with the same ends. Writes to none of the states. */
  public static List<double[]> shorten(
      List<double[]> path, MotionValidator checker, SplittableRandom random) {
    Shortener shortener = new Shortener(path, checker, random);
    shortener.dropCorners();
    for (int round = 0; round < ROUNDS && shortener.path.size() > 2; round++) {
      shortener.straightenJoints();
      for (int cut = 0; cut < CUTS_PER_ROUND; cut++) {
        shortener.cutAcross();
      }
      shortener.dropCorners();
    }
    return shortener.path;
  }

  /** The same, by dropping corners alone, which takes a fraction of the time. */
  public static List<double[]> withFewerCorners(List<double[]> path, MotionValidator checker) {
    Shortener shortener = new Shortener(path, checker, new SplittableRandom(0));
    shortener.dropCorners();
    return shortener.path;
  }

  /** From each corner, skips to the farthest one in sight. Distant ones are tried sparsely. */
  private void dropCorners() {
    for (int from = 0; from < path.size() - 2; from++) {
      for (int to = path.size() - 1; to > from + 1; to -= 1 + (to - from) / 6) {
        if (checker.isFree(path.get(from), path.get(to))) {
          path.subList(from + 1, to).clear();
          break;
        }
      }
    }
  }

  /** Moves each corner towards the line between its neighbours, one joint at a time. */
  private void straightenJoints() {
    for (int corner = 1; corner < path.size() - 1; corner++) {
      double[] before = path.get(corner - 1);
      double[] after = path.get(corner + 1);
      for (int j = space.size() - 1; j >= 0; j--) {
        double[] state = path.get(corner);
        double in = space.distance(before, state);
        double out = space.distance(state, after);
        double straight = before[j] + space.difference(j, before[j], after[j]) * in / (in + out);
        double[] moved = state.clone();
        for (double share = 1; share > 0.3; share /= 2) {
          moved[j] = state[j] + share * space.difference(j, state[j], straight);
          if (!(space.distance(before, moved) + space.distance(moved, after)
              < in + out - LEAST_GAIN)) {
            break;
          }
          if (checker.isFree(before, moved) && checker.isFree(after, moved)) {
            path.set(corner, moved);
            break;
          }
        }
      }
    }
  }

  /** Joins random points of two nearby edges. */
  private void cutAcross() {
    if (path.size() < 3) {
      return;
    }
    int first = random.nextInt(path.size() - 2);
    int last = Math.min(path.size() - 2, first + 1 + random.nextInt(2));
    double[] from = between(first, random.nextDouble());
    double[] to = between(last, random.nextDouble());
    double old = space.distance(from, path.get(first + 1)) + space.distance(path.get(last), to);
    for (int i = first + 1; i < last; i++) {
      old += space.distance(path.get(i), path.get(i + 1));
    }
    if (space.distance(from, to) < old - LEAST_GAIN && checker.isFree(from, to)) {
      path.subList(first + 1, last + 1).clear();
      path.addAll(first + 1, List.of(from, to));
    }
  }

  private double[] between(int edge, double fraction) {
    double[] state = new double[space.size()];
    space.interpolate(path.get(edge), path.get(edge + 1), fraction, state);
    return state;
  }
}
