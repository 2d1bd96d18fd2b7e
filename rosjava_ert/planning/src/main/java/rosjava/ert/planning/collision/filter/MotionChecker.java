package rosjava.ert.planning.collision.filter;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.kernels.DistanceGrid;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.collision.exact.Chain;
import rosjava.ert.planning.collision.exact.Hull;
import rosjava.ert.planning.collision.exact.VoxelHull;
import rosjava.ert.planning.model.JointSpace;

/**
 * Tests motions for the search, one sample in each SIMD lane. Filters decide most samples, and the
 * triangles the rest. What lies between two samples can be missed; that is the {@link
 * rosjava.ert.planning.collision.proof.Prover}'s job. Once warm it allocates nothing. One thread
 * only.
 */
public final class MotionChecker implements MotionValidator {
  /** The default for {@link #setStep}, in metres. */
  public static final double STEP = 0.08;

  private static final Kernels KERNELS = Kernels.BEST;
  private static final int LANES = KERNELS.lanes();
  private static final int FRAME = 12 * LANES;
  private static final int POINT = 3 * LANES;

  /** An exact test takes about this share of a batch's time. */
  private static final int EXACT_TESTS_PER_BATCH = 6;

  // The rows hold each frame's cluster centre, then these, each frame, and each target's view.
  private final int fractions;
  private final int scratch;
  private final int relative;
  private final int firstFrame;
  private final int views;

  private final Filters filters;
  private final JointSpace space;
  private final Chain.Frame[] frames;
  private final float[] rows;

  private final VoxelWalk voxelWalk;
  private final int[] nearestBalls = new int[LANES];
  final CloseCalls closeCalls = new CloseCalls();

  // The curve under test: start + t * (slope + t * bend).
  private final double[] start;
  private final double[] slope;
  private final double[] bend;

  private Tolerances tolerances;
  private double step = STEP;
  private float reach = Tolerances.WIDEST;
  private long batches;
  private long patience = Long.MAX_VALUE;

  public MotionChecker(Filters filters, Tolerances tolerances) {
    this.filters = filters;
    this.tolerances = tolerances;
    space = filters.model.space();
    frames = filters.model.chain.frames;
    fractions = Filters.centreAt(frames.length);
    scratch = fractions + LANES;
    relative = scratch + (1 + BallCover.MAX_BALLS * Kernels.GRID_ROWS) * LANES;
    firstFrame = relative + FRAME;
    views = frameAt(frames.length);
    int walkRoom = views + filters.targets.length * FRAME;
    rows = new float[walkRoom + VoxelWalk.ROOM];
    voxelWalk = new VoxelWalk(rows, walkRoom);
    for (int diagonal = 0; diagonal < 12; diagonal += 5) {
      Arrays.fill(rows, firstFrame + diagonal * LANES, firstFrame + (diagonal + 1) * LANES, 1);
    }
    // The views of targets that stand still are never written again.
    for (int t = 0; t < filters.targets.length; t++) {
      KERNELS.viewLanes(rows, filters.targets[t].wrapped.box, 0, firstFrame, views + t * FRAME);
    }

    start = new double[space.size()];
    slope = new double[space.size()];
    bend = new double[space.size()];
  }

  /** Roomy tolerances that still accept these states, which must be free, and their neighbours. */
  public static Tolerances tolerancesAdmitting(Filters filters, List<double[]> states) {
    MotionChecker probe = new MotionChecker(filters, Tolerances.probing(filters));
    Tolerances tolerances = Tolerances.roomy(filters);
    for (double[] state : states) {
      probe.setCurve(state, state, state);
      probe.filter(1);
      probe.closeCalls.admit(tolerances);
    }
    return tolerances;
  }

  @Override
  public JointSpace space() {
    return space;
  }

  public Filters filters() {
    return filters;
  }

  /** From this much {@link #work} on, only states that touch are rejected. */
  public void dropMarginsAfter(long work) {
    patience = work;
  }

  /** Sets about how far any point of the robot moves between two samples, in metres. */
  public void setStep(double step) {
    this.step = step;
  }

  /** A repeatable measure of the time spent so far, in batches of samples. */
  public long work() {
    return batches + closeCalls.exactTests() / EXACT_TESTS_PER_BATCH;
  }

  @Override
  public boolean isFree(double[] from, double[] to) {
    setCurve(from, null, to);
    return isCurveFree();
  }

  @Override
  public boolean isFree(double[] from, double[] corner, double[] to) {
    setCurve(from, corner, to);
    return isCurveFree();
  }

  private void setCurve(double[] from, double @Nullable [] corner, double[] to) {
    for (int j = 0; j < start.length; j++) {
      start[j] = space.wraps(j) ? JointSpace.wrap(from[j]) : from[j];
      if (corner == null) {
        slope[j] = space.difference(j, from[j], to[j]);
        bend[j] = 0;
      } else {
        slope[j] = 2 * space.difference(j, from[j], corner[j]);
        bend[j] = space.difference(j, corner[j], to[j]) - slope[j] / 2;
      }
    }
  }

  private boolean isCurveFree() {
    if (work() >= patience) {
      tolerances = Tolerances.exact(filters);
      patience = Long.MAX_VALUE;
    }
    double squared = 0;
    for (int j = 0; j < start.length; j++) {
      double travel = filters.lever(j) * (Math.abs(slope[j] + bend[j]) + Math.abs(bend[j]));
      squared += travel * travel;
    }
    int samples = squared == 0 ? 1 : (int) (Math.sqrt(squared) / step) + 1;
    return filter(samples) && closeCalls.areAllClear(tolerances);
  }

  /** Each batch is spread over the whole curve, so that a hit shows early. */
  private boolean filter(int samples) {
    closeCalls.clear();
    int count = (samples + LANES - 1) / LANES;
    // Spare lanes sample a short curve more densely, but only some are worth the triangles.
    int stride = LANES / Math.min(samples, LANES);
    float spacing = 1f / (count * LANES);
    for (int batch = 0; batch < count; batch++) {
      for (int lane = 0; lane < LANES; lane++) {
        rows[fractions + lane] = 1 - (lane * count + batch) * spacing;
      }
      batches++;

      placeFrames();
      if (hitsWorld(stride) || hitsItself(stride)) {
        return false;
      }
    }
    return true;
  }

  private void placeFrames() {
    for (int f = 1; f < frames.length; f++) {
      Chain.Frame frame = frames[f];
      int j = frame.variable();
      double factor = frame.multiplier();
      KERNELS.curveLanes(
          rows,
          fractions,
          (float) (factor * start[j] + frame.offset()),
          (float) (factor * slope[j]),
          (float) (factor * bend[j]),
          scratch);
      placeFrame(f);
    }
  }

  /** Takes the joint's positions from the scratch row. */
  private void placeFrame(int f) {
    int parent = frameAt(frames[f].parent());
    if (frames[f].slides()) {
      KERNELS.slideLanes(rows, parent, filters.origins, 12 * f, scratch, frameAt(f));
    } else {
      KERNELS.turnLanes(rows, parent, filters.origins, 12 * f, scratch, frameAt(f));
    }
  }

  /**
   * Notes as close calls all pairs that the filters find within some ranges, in one batch of
   * states.
   *
   * @param states one row a joint, from {@code at} on
   * @param worldRange the widest of the ranges
   */
  void survey(float[] states, int at, Tolerances ranges, float worldRange) {
    tolerances = ranges;
    reach = worldRange;
    closeCalls.clear();
    for (int f = 1; f < frames.length; f++) {
      Chain.Frame frame = frames[f];
      System.arraycopy(states, at + frame.variable() * LANES, rows, fractions, LANES);
      KERNELS.curveLanes(
          rows, fractions, (float) frame.offset(), (float) frame.multiplier(), 0, scratch);
      placeFrame(f);
    }
    hitsWorld(1);
    hitsItself(1);
  }

  /** One of the twelve numbers of a frame's pose, in a lane of the latest batch. */
  float poseElement(int frame, int element, int lane) {
    return rows[frameAt(frame) + element * LANES + lane];
  }

  private boolean hitsWorld(int stride) {
    ObstacleTree world = filters.world;
    for (int i = 0; i < filters.clusters.length; i++) {
      Filters.Cluster cluster = filters.clusters[i];
      int end = filters.aloof[i] && reach < Filters.ALOOF ? 0 : world.size();
      int centre = Filters.centreAt(cluster.frame);
      float radius = cluster.ball[3] + cluster.padding + reach;
      KERNELS.placeLanes(rows, frameAt(cluster.frame), cluster.ball, 0, centre);
      for (int node = KERNELS.nextNearLanes(rows, centre, radius, world.boxes, world.skips, 0, end);
          node < end;
          node =
              KERNELS.nextNearLanes(
                  rows, centre, radius, world.boxes, world.skips, node + 1, end)) {
        if (hitsLeaf(cluster, node, stride)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean hitsLeaf(Filters.Cluster cluster, int node, int stride) {
    ObstacleTree.Leaf leaf = filters.world.leaf(node);
    int box = node * Kernels.BOX;
    KERNELS.premultiplyLanes(rows, filters.world.boxes, box, frameAt(cluster.frame), relative);
    for (Filters.Wrapped mover : cluster.members) {
      if (filters.model.mayTouch(mover.body, leaf.obstacle())) {
        continue;
      }
      float padding = (float) mover.body.padding;
      float clear = tolerances.clearGaps[mover.worldTest] + padding;
      float cutOff = tolerances.cutOffs[mover.worldTest] + padding;
      if (leaf.hull() instanceof VoxelHull map) {
        if (voxelWalk.hits(map.tree, mover, relative, clear, cutOff, scratch)) {
          return true;
        }
      } else if ((cluster.members.length > 1 && !isNearLeaf(mover.outerBall, leaf, box, clear))
          || !isNearLeaf(mover.balls, leaf, box, clear)) {
        continue;
      } else if (leaf.tight() && KERNELS.anyBelowLanes(rows, scratch, cutOff)) {
        return true;
      }
      noteCloseCalls(stride, mover, node, clear);
    }
    return false;
  }

  private boolean isNearLeaf(float[] balls, ObstacleTree.Leaf leaf, int box, float bound) {
    return leaf.round()
        ? KERNELS.cylinderGapLanes(rows, relative, balls, filters.world.boxes, box, bound, scratch)
        : KERNELS.boxGapLanes(rows, relative, balls, filters.world.boxes, box, bound, scratch);
  }

  private boolean hitsItself(int stride) {
    for (int t = 0; t < filters.targets.length; t++) {
      Filters.Target target = filters.targets[t];
      float[] box = target.wrapped.box;
      int view = views + t * FRAME;
      if (target.wrapped.body.frame > 0) {
        KERNELS.viewLanes(rows, box, 0, frameAt(target.wrapped.body.frame), view);
      }
      for (int i = 0; i < target.approaches.length; i++) {
        i = KERNELS.nextSeenLanes(rows, view, box, target.centres, target.radii, i);
        if (i < target.approaches.length
            && hitsTarget(target.approaches[i], target.wrapped, view, stride)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean hitsTarget(
      Filters.Approach approach, Filters.Wrapped target, int view, int stride) {
    KERNELS.multiplyLanes(rows, view, frameAt(approach.cluster.frame), relative);
    for (int i = 0; i < approach.movers.length; i++) {
      Filters.Wrapped mover = approach.movers[i];
      int test = approach.firstTest + i;
      if (isNearTarget(mover.outerBall, target, test) && isNearTarget(mover.balls, target, test)) {
        DistanceGrid grid = target.envelope.grid();
        if (KERNELS.anyBelowLanes(rows, scratch, tolerances.cutOffs[test] - 2 * grid.allowance())) {
          return true;
        }
        tighten(mover.balls, grid, tolerances.clearGaps[test], stride);
        if (KERNELS.anyBelowLanes(rows, scratch, tolerances.cutOffs[test])) {
          return true;
        }
        noteCloseCalls(test, stride, mover, target);
      }
    }
    return false;
  }

  private boolean isNearTarget(float[] balls, Filters.Wrapped target, int test) {
    return KERNELS.gridGapLanes(
        rows, relative, balls, target.envelope.grid(), tolerances.clearGaps[test], scratch);
  }

  /** Replaces the row of gaps, looking closer at each ball that is within the margin of a grid. */
  private void tighten(float[] balls, DistanceGrid grid, float margin, int stride) {
    Arrays.fill(rows, scratch, scratch + LANES, Float.MAX_VALUE);
    int point = scratch + LANES;
    for (int ball = 0;
        ball < balls.length;
        ball += Kernels.BALL, point += Kernels.GRID_ROWS * LANES) {
      boolean near = KERNELS.anyBelowLanes(rows, point + POINT, margin);
      for (int lane = 0; near && lane < LANES; lane += stride) {
        int at = point + lane;
        if (rows[at + POINT] < margin) {
          float gap =
              grid.lowerBound(rows[at], rows[at + LANES], rows[at + 2 * LANES]) - balls[ball + 3];
          if (gap < rows[scratch + lane]) {
            rows[scratch + lane] = gap;
            nearestBalls[lane] = ball;
          }
        }
      }
    }
  }

  private void noteCloseCalls(int stride, Filters.Wrapped mover, int node, float clear) {
    ObstacleTree.Leaf leaf = filters.world.leaf(node);
    for (int lane = 0; lane < LANES; lane += stride) {
      if (rows[scratch + lane] < clear) {
        float gap = rows[scratch + lane] - (float) mover.body.padding;
        CloseCalls.Call call = closeCalls.add(mover.worldTest, gap, rows, relative, lane, mover);
        if (leaf.hull() instanceof VoxelHull map) {
          Hull nearest = voxelWalk.nearestLeaf(map.tree, lane);
          call.meets(node, leaf, voxelWalk.nearPiece(map.tree, lane), nearest);
        } else {
          call.meets(node, leaf, leaf.hull(), leaf.hull());
        }
      }
    }
  }

  private void noteCloseCalls(int test, int stride, Filters.Wrapped mover, Filters.Wrapped target) {
    for (int lane = 0; lane < LANES; lane += stride) {
      float gap = rows[scratch + lane];
      if (gap < tolerances.clearGaps[test]) {
        closeCalls.add(test, gap, rows, relative, lane, mover).meets(target, nearestBalls[lane]);
      }
    }
  }

  private int frameAt(int frame) {
    return firstFrame + frame * FRAME;
  }
}
