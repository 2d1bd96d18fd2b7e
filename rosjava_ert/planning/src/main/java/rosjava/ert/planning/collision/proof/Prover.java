package rosjava.ert.planning.collision.proof;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.exact.Body;
import rosjava.ert.planning.collision.exact.FlatPoses;
import rosjava.ert.planning.collision.exact.Part;
import rosjava.ert.planning.collision.exact.Separation;
import rosjava.ert.planning.model.Joint;

/**
 * Proves states and whole motions clear, on the real geometry and in double precision. It uses none
 * of the filters that the search relies on. One thread only.
 *
 * <p>A pair that is farther apart at the centre of a {@link Stretch} than its two bodies can {@link
 * Travel} is clear for the whole stretch. The other pairs are tried again on each half of it. This
 * is the adaptive scheme of Schwarzer, Saha and Latombe (2005).
 */
public final class Prover {
  /** In metres. A state whose bodies are closer than this counts as touching. */
  public static final double TOUCHING = 2e-5;

  /** Bisection gives up where bodies travel less than this, in metres. */
  private static final double LEAST_TRAVEL = TOUCHING / 2;

  /**
   * Halving the stretch costs less than opening a hull that is under this many times the travel.
   */
  private static final double FINEST = 8;

  /** The second body is an obstacle if its index is -1. */
  private record Pair(
      int firstIndex, Body first, int secondIndex, Body second, int ancestor, boolean distant) {}

  private final CollisionModel model;
  private final Separation separation = new Separation();
  private final Stretch stretch;
  private final Travel travel;
  private final double[] relative = new double[12];
  private final int pairCount;

  /** Every pair, and after them a stack of those that are still open at each depth of bisection. */
  private Pair[] open;

  public Prover(CollisionModel model) {
    this.model = model;
    stretch = new Stretch(model.space().size());
    travel = new Travel(model, stretch);
    open = new Pair[model.bodies.length * model.obstacles.length + model.selfPairs.size()];
    int count = 0;
    for (int i = model.bodies.length - 1; i >= 0; i--) {
      for (int k = 0; model.bodies[i].frame > 0 && k < model.obstacles.length; k++) {
        if (!model.mayTouch(model.bodies[i], model.obstacles[k])) {
          open[count++] = new Pair(i, model.bodies[i], -1, model.obstacles[k], 0, false);
        }
      }
    }
    for (CollisionModel.SelfPair pair : model.selfPairs) {
      Body inner = model.bodies[pair.inner()];
      Body outer = model.bodies[pair.outer()];
      open[count++] =
          new Pair(
              pair.outer(),
              outer,
              pair.inner(),
              inner,
              model.chain.commonAncestor(inner.frame, outer.frame),
              pair.distant());
    }
    pairCount = count;
  }

  CollisionModel model() {
    return model;
  }

  /** Finds a pair that touches in this configuration. */
  public Optional<Contact> findContact(double[] configuration) {
    return Optional.ofNullable(findInBox(configuration, configuration));
  }

  /**
   * Finds the first contact along a motion. If there is none, no two bodies touch anywhere on it. A
   * motion that keeps them {@link #TOUCHING} apart is never refused, unless by rounding.
   */
  public Optional<Contact> findContact(JointCurve motion) {
    return Optional.ofNullable(bisect(motion, 0, motion.pieces(), 0, pairCount));
  }

  /** Whether one look from its centre proves a whole box in joint space clear. */
  boolean isClearThroughout(double[] low, double[] high) {
    return findInBox(low, high) == null;
  }

  private @Nullable Contact findInBox(double[] low, double[] high) {
    for (int j = 0; j < low.length; j++) {
      double middle = (low[j] + high[j]) / 2;
      stretch.set(j, middle, middle, high[j] - middle);
    }
    travel.update();
    for (int i = 0; i < pairCount; i++) {
      Pair pair = open[i];
      double reach = reachOf(pair);
      if (!isSettled(pair) && !areApart(pair, reach + TOUCHING, FINEST * reach)) {
        return new Contact(pair.first().name, pair.second().name, 0);
      }
    }
    return null;
  }

  private @Nullable Contact bisect(JointCurve motion, double from, double to, int first, int end) {
    motion.enclose(from, to, stretch);
    travel.update();
    if (open.length < 2 * end - first) {
      open = Arrays.copyOf(open, 4 * end);
    }
    double middle = to - from > 1 ? Math.floor((from + to) / 2) : (from + to) / 2;
    boolean indivisible = middle <= from || middle >= to;
    int top = end;
    for (int i = first; i < end; i++) {
      Pair pair = open[i];
      double reach = reachOf(pair);
      boolean last = indivisible || !(reach >= LEAST_TRAVEL);
      if (isSettled(pair) || areApart(pair, reach + LEAST_TRAVEL / 2, last ? 0 : FINEST * reach)) {
        continue;
      }
      if (last) {
        return new Contact(pair.first().name, pair.second().name, from);
      }
      open[top++] = pair;
    }
    if (top == end) {
      return null;
    }
    Contact early = bisect(motion, from, middle, end, top);
    return early != null ? early : bisect(motion, middle, to, end, top);
  }

  /** The two bodies can close in on each other by no more than this, within the stretch. */
  private double reachOf(Pair pair) {
    return travel.of(pair.firstIndex(), pair.ancestor())
        + (pair.secondIndex() < 0 ? 0 : travel.of(pair.secondIndex(), pair.ancestor()));
  }

  /** Whether the proof of {@link DistantPairs} covers this pair on this stretch. */
  private boolean isSettled(Pair pair) {
    return pair.distant()
        && keepsLimits(pair.first().frame, pair.ancestor())
        && keepsLimits(pair.second().frame, pair.ancestor());
  }

  private boolean keepsLimits(int frame, int ancestor) {
    for (int f = frame; f != ancestor; f = model.chain.frames[f].parent()) {
      int j = model.chain.frames[f].variable();
      Joint joint = model.space().group().joints().get(j);
      if (!DistantPairs.isWithinLimits(joint, stretch.lower(j))
          || !DistantPairs.isWithinLimits(joint, stretch.upper(j))) {
        return false;
      }
    }
    return true;
  }

  private boolean areApart(Pair pair, double distance, double finest) {
    double[] secondPose = travel.poseOf(pair.second());
    double radius = pair.first().ball.radius();
    double padded = pair.secondIndex() < 0 ? distance + pair.first().padding : distance;
    if (isBallApart(
        travel.placeOf(pair.firstIndex()), radius + padded, pair.second(), secondPose)) {
      return true;
    }
    // A body that may travel half its radius is seldom clear for the whole stretch.
    if (2 * distance > radius && finest > 0) {
      return false;
    }
    FlatPoses.relate(secondPose, travel.poseOf(pair.first()), relative);
    return separation.exceeds(pair.second().parts, pair.first().parts, relative, padded, finest);
  }

  private static boolean isBallApart(double[] place, double radius, Body body, double[] pose) {
    double x = FlatPoses.applyInverse(pose, 0, place[0], place[1], place[2]);
    double y = FlatPoses.applyInverse(pose, 1, place[0], place[1], place[2]);
    double z = FlatPoses.applyInverse(pose, 2, place[0], place[1], place[2]);
    for (Part part : body.parts) {
      if (!part.hull.isBeyond(
          FlatPoses.applyInverse(part.pose, 0, x, y, z),
          FlatPoses.applyInverse(part.pose, 1, x, y, z),
          FlatPoses.applyInverse(part.pose, 2, x, y, z),
          radius)) {
        return false;
      }
    }
    return true;
  }
}
