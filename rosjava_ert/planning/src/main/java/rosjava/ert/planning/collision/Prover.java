package rosjava.ert.planning.collision;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.Vec3;

/**
 * Proves states and whole motions clear, on the real geometry and in double precision. It uses none
 * of the filters that the search relies on. One thread only.
 *
 * <p>A stretch of a motion lies in a box in joint space. From the box's centre, no point of a body
 * can travel farther than the sum, over the joints above it, of the box's half side times the
 * body's greatest distance from that joint's axis. (Move the joints one at a time from the root
 * outwards: each then turns the body as it stands at the centre.) A pair that is farther apart at
 * the centre than its two bodies can travel is clear for the whole stretch. The other pairs are
 * tried again on each half of it. This is the adaptive scheme of Schwarzer, Saha and Latombe
 * (2005).
 */
public final class Prover {
  /** In metres. A state whose bodies are closer than this counts as touching. */
  public static final double TOUCHING = 2e-5;

  /** Bisection gives up where bodies travel less than this, in metres. */
  private static final double LEAST_TRAVEL = TOUCHING / 2;

  private static final double FINEST = 8;

  private final CollisionModel model;
  private final Chain chain;
  private final Separation separation = new Separation();
  private final double[][] poses;
  private final double[] relative = new double[12];
  private final double[] lower;
  private final double[] upper;
  private final double[] centre;

  /** For each body, how far it can travel as seen from each frame above it. */
  private final double[][] travel;

  /** Where each body's ball is. */
  private final double[][] places;

  /** The box for which each body's travel and place were last worked out. */
  private final int[] boxOfBody;

  private int box;

  /** A stack of the pairs that are still open, at each depth of the bisection. */
  private Pair[] open;

  private final int pairCount;

  /** The second body is an obstacle if its index is -1. */
  private record Pair(int firstIndex, Body first, int secondIndex, Body second, int ancestor) {}

  public Prover(CollisionModel model) {
    this.model = model;
    chain = model.chain;
    poses = chain.newPoses();
    lower = new double[model.space().size()];
    upper = new double[lower.length];
    centre = new double[lower.length];
    travel = new double[model.bodies.length][poses.length];
    places = new double[model.bodies.length][3];
    boxOfBody = new int[model.bodies.length];
    open = new Pair[model.bodies.length * model.obstacles.length + model.selfPairs.size()];
    int count = 0;
    for (int i = model.bodies.length - 1; i >= 0; i--) {
      for (int k = 0; model.bodies[i].frame > 0 && k < model.obstacles.length; k++) {
        open[count++] = new Pair(i, model.bodies[i], -1, model.obstacles[k], 0);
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
              chain.commonAncestor(inner.frame, outer.frame));
    }
    pairCount = count;
  }

  /** Finds a pair that touches in this configuration. */
  public Optional<Contact> findContact(double[] configuration) {
    System.arraycopy(configuration, 0, lower, 0, lower.length);
    System.arraycopy(configuration, 0, upper, 0, upper.length);
    enterBox();
    for (int i = 0; i < pairCount; i++) {
      Pair pair = open[i];
      locate(pair.firstIndex());
      if (!areApart(pair, TOUCHING, 0) && !isExempt(pair)) {
        return Optional.of(new Contact(pair.first().name, pair.second().name, 0));
      }
    }
    return Optional.empty();
  }

  /**
   * Finds the first contact along a motion. If there is none, no two bodies touch anywhere on it. A
   * motion that keeps them {@link #TOUCHING} apart is never refused, unless by rounding.
   */
  public Optional<Contact> findContact(Motion motion) {
    return Optional.ofNullable(bisect(motion, 0, motion.pieces(), 0, pairCount));
  }

  private @Nullable Contact bisect(Motion motion, double from, double to, int first, int end) {
    motion.enclose(from, to, lower, upper);
    enterBox();
    if (open.length < 2 * end - first) {
      open = Arrays.copyOf(open, 4 * end);
    }
    double middle = to - from > 1 ? Math.floor((from + to) / 2) : (from + to) / 2;
    boolean indivisible = middle <= from || middle >= to;
    int top = end;
    for (int i = first; i < end; i++) {
      Pair pair = open[i];
      double reach =
          travelOf(pair.firstIndex(), pair.ancestor())
              + travelOf(pair.secondIndex(), pair.ancestor());
      // Opening hulls that are small beside the travel costs more than halving the stretch.
      boolean last = indivisible || !(reach >= LEAST_TRAVEL);
      if (areApart(pair, reach + LEAST_TRAVEL / 2, last ? 0 : FINEST * reach)
          || (first == 0 && isExempt(pair))) {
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

  private boolean isExempt(Pair pair) {
    return pair.secondIndex() < 0 && model.mayTouch(pair.first(), pair.second());
  }

  private void enterBox() {
    for (int j = 0; j < centre.length; j++) {
      centre[j] = (lower[j] + upper[j]) / 2;
    }
    chain.place(centre, poses);
    box++;
  }

  private double travelOf(int body, int ancestor) {
    if (body < 0) {
      return 0;
    }
    locate(body);
    return travel[body][ancestor];
  }

  private void locate(int index) {
    if (boxOfBody[index] == box) {
      return;
    }
    boxOfBody[index] = box;
    Body body = model.bodies[index];
    Vec3 local = body.ball.centre();
    double[] place = places[index];
    for (int axis = 0; axis < 3; axis++) {
      place[axis] = Poses.apply(poses[body.frame], axis, local.x(), local.y(), local.z());
    }
    double sum = 0;
    for (int f = body.frame; f > 0; f = chain.frames[f].parent()) {
      Chain.Frame frame = chain.frames[f];
      double x = Poses.applyInverse(poses[f], 0, place[0], place[1], place[2]);
      double y = Poses.applyInverse(poses[f], 1, place[0], place[1], place[2]);
      double lever = frame.slides() ? 1 : Math.sqrt(x * x + y * y) + body.ball.radius();
      sum +=
          lever
              * Math.abs(frame.multiplier())
              * (upper[frame.variable()] - lower[frame.variable()])
              / 2;
      travel[index][frame.parent()] = sum;
    }
  }

  private boolean areApart(Pair pair, double distance, double finest) {
    double[] secondPose = poses[pair.second().frame];
    if (isBallApart(
        places[pair.firstIndex()],
        pair.first().ball.radius() + distance,
        pair.second(),
        secondPose)) {
      return true;
    }
    // A body that may travel as far as it is large is seldom clear for the whole stretch.
    if (distance > pair.first().ball.radius() && finest > 0) {
      return false;
    }
    Poses.relate(secondPose, poses[pair.first().frame], relative);
    return separation.exceeds(pair.second().parts, pair.first().parts, relative, distance, finest);
  }

  private static boolean isBallApart(double[] place, double radius, Body body, double[] pose) {
    double x = Poses.applyInverse(pose, 0, place[0], place[1], place[2]);
    double y = Poses.applyInverse(pose, 1, place[0], place[1], place[2]);
    double z = Poses.applyInverse(pose, 2, place[0], place[1], place[2]);
    for (Part part : body.parts) {
      double squared =
          part.hull.bounds.distanceSquared(
              Poses.applyInverse(part.pose, 0, x, y, z),
              Poses.applyInverse(part.pose, 1, x, y, z),
              Poses.applyInverse(part.pose, 2, x, y, z));
      if (!(squared > radius * radius)) {
        return false;
      }
    }
    return true;
  }
}
