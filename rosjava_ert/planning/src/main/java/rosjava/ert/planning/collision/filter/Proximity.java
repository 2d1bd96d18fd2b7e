package rosjava.ert.planning.collision.filter;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rosjava.ert.kernels.DistanceGrid;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.collision.exact.Body;
import rosjava.ert.planning.collision.exact.Bounds;
import rosjava.ert.planning.collision.exact.Chain;
import rosjava.ert.planning.collision.exact.FlatPoses;
import rosjava.ert.planning.collision.exact.Hull;
import rosjava.ert.planning.collision.exact.NearestPoints;
import rosjava.ert.planning.geometry.Vec3;

/**
 * Finds the pairs of bodies that are close in a batch of states, how far apart each pair is, and
 * how that changes with each joint. Gaps to the world are what is left beyond the padding. Once
 * warm it allocates nothing. One thread only.
 */
public final class Proximity {
  /** The number of states in a batch. */
  public static final int LANES = Kernels.BEST.lanes();

  /** In metres: the step of the differences that give a distance grid's slope. */
  private static final float GRID_STEP = 0.004f;

  /** How a gap is measured. */
  public enum Measure {
    /** From the balls that enclose a body, so up to about a centimetre short. */
    BALLS(0.08),
    /** On the real geometry, but with hollows up to a few centimetres wide filled in. */
    HULLS(0.04),
    /** On the real geometry. */
    TRIANGLES(0);

    private final double hollow;

    Measure(double hollow) {
      this.hollow = hollow;
    }
  }

  private final Filters filters;
  private final Chain.Frame[] frames;
  private final MotionChecker checker;
  private final NearestPoints nearest = new NearestPoints();
  private final double[] relative = new double[12];
  private final double[] scratch = new double[12];
  private final double[] towards = new double[3];

  // Of the pair that was measured last, in its mover's frame.
  private final double[] point = new double[3];
  private final double[] normal = new double[3];

  private Tolerances ranges;
  private float worldRange;

  public Proximity(Filters filters) {
    this.filters = filters;
    frames = filters.model.chain.frames;
    ranges = Tolerances.probing(filters, 0, 0);
    checker = new MotionChecker(filters, ranges);
  }

  /** Sets the gaps, to the world and within the robot, below which a pair is close. */
  public void setRanges(double world, double self) {
    worldRange = (float) world;
    ranges = Tolerances.probing(filters, worldRange, (float) self);
  }

  /**
   * Looks at a batch, and returns the number of pairs that may be close. The other methods speak of
   * these, by their index.
   *
   * @param states from {@code at} on, {@link #LANES} positions of each joint in turn
   */
  public int survey(float[] states, int at) {
    checker.survey(states, at, ranges, worldRange);
    return checker.closeCalls.size();
  }

  /** Which state of the batch a pair is close in. */
  public int lane(int index) {
    return checker.closeCalls.get(index).lane;
  }

  /** Whether both bodies belong to the robot or its load. */
  public boolean isWithinRobot(int index) {
    return checker.closeCalls.get(index).leaf == null;
  }

  /** A number that the same two bodies have in every state. */
  public long key(int index) {
    CloseCalls.Call call = checker.closeCalls.get(index);
    return ((long) call.test << Integer.SIZE) + (call.leaf == null ? 0 : call.node);
  }

  /**
   * A pair's gap in metres, or at least {@code range} if it is no less than that. Where bodies
   * overlap, it is negative and comes from the balls.
   */
  public double gap(int index, Measure measure, double range) {
    CloseCalls.Call call = checker.closeCalls.get(index);
    if (call.gap >= range) {
      return range;
    }
    call.relate(scratch, relative);
    Hull box = call.leaf == null ? null : Objects.requireNonNull(call.nearest);
    if (measure == Measure.BALLS && (box == null || box.isTight())) {
      return ballGap(call, box);
    }
    Body body = Objects.requireNonNull(call.mover).body;
    double padding = box == null ? 0 : body.padding;
    nearest.begin(range + padding, measure.hollow);
    if (box == null) {
      nearest.measure(Objects.requireNonNull(call.target).body.parts, body.parts, relative);
    } else {
      nearest.measure(Objects.requireNonNull(call.piece), body.parts, relative);
    }
    if (nearest.distance() == 0) {
      return Math.min(-padding, ballGap(call, box));
    }
    System.arraycopy(nearest.point, 0, point, 0, 3);
    System.arraycopy(nearest.normal, 0, normal, 0, 3);
    return nearest.distance() < range + padding ? nearest.distance() - padding : range;
  }

  private double ballGap(CloseCalls.Call call, @Nullable Hull box) {
    Filters.Wrapped mover = Objects.requireNonNull(call.mover);
    return box == null
        ? gridGap(mover.balls, Objects.requireNonNull(call.target).envelope.grid(), call)
        : boxGap(mover.balls, box) - mover.body.padding;
  }

  private double boxGap(float[] balls, Hull box) {
    double least = Double.POSITIVE_INFINITY;
    for (int ball = 0; ball < balls.length; ball += Kernels.BALL) {
      double x = FlatPoses.apply(relative, 0, balls[ball], balls[ball + 1], balls[ball + 2]);
      double y = FlatPoses.apply(relative, 1, balls[ball], balls[ball + 1], balls[ball + 2]);
      double z = FlatPoses.apply(relative, 2, balls[ball], balls[ball + 1], balls[ball + 2]);
      double squared = box.towards(x, y, z, towards);
      double beyond = least + balls[ball + 3];
      if (squared < 1e-12) {
        double gap = -leaveByNearestFace(box.bounds, x, y, z) - balls[ball + 3];
        if (gap < least) {
          least = gap;
          keep(balls, ball, relative, towards[0], towards[1], towards[2]);
        }
      } else if (beyond > 0 && squared < beyond * beyond) {
        least = Math.sqrt(squared) - balls[ball + 3];
        keep(balls, ball, relative, -towards[0], -towards[1], -towards[2]);
      }
    }
    return least;
  }

  /** Returns the depth of a point in a box, and writes the way out to {@link #towards}. */
  private double leaveByNearestFace(Bounds box, double x, double y, double z) {
    Vec3 centre = box.centre();
    double depthX = box.half().x() - Math.abs(x - centre.x());
    double depthY = box.half().y() - Math.abs(y - centre.y());
    double depthZ = box.half().z() - Math.abs(z - centre.z());
    double depth = Math.min(depthX, Math.min(depthY, depthZ));
    towards[0] = depthX == depth ? Math.copySign(1, x - centre.x()) : 0;
    towards[1] = depthY == depth ? Math.copySign(1, y - centre.y()) : 0;
    towards[2] = depthZ == depth ? Math.copySign(1, z - centre.z()) : 0;
    return Math.max(0, depth);
  }

  private double gridGap(float[] balls, DistanceGrid grid, CloseCalls.Call call) {
    double[] pose = call.pose;
    int best = call.ball;
    float x = coordinate(pose, 0, balls, best);
    float y = coordinate(pose, 1, balls, best);
    float z = coordinate(pose, 2, balls, best);
    // Inside its body a grid is flat, and the way out is taken to lead away from the centre.
    keep(
        balls,
        best,
        pose,
        grid.lowerBound(x + GRID_STEP, y, z) - grid.lowerBound(x - GRID_STEP, y, z) + 1e-6 * x,
        grid.lowerBound(x, y + GRID_STEP, z) - grid.lowerBound(x, y - GRID_STEP, z) + 1e-6 * y,
        grid.lowerBound(x, y, z + GRID_STEP) - grid.lowerBound(x, y, z - GRID_STEP) + 1e-6 * z);
    return call.gap;
  }

  private static float coordinate(double[] pose, int axis, float[] balls, int ball) {
    return (float) FlatPoses.apply(pose, axis, balls[ball], balls[ball + 1], balls[ball + 2]);
  }

  /** Notes a ball's centre, and a direction that is given in the frame that the pose leads to. */
  private void keep(float[] balls, int ball, double[] pose, double x, double y, double z) {
    double scale = 1 / Math.sqrt(x * x + y * y + z * z + 1e-30);
    for (int axis = 0; axis < 3; axis++) {
      point[axis] = balls[ball + axis];
      normal[axis] = scale * (pose[axis] * x + pose[4 + axis] * y + pose[8 + axis] * z);
    }
  }

  /** Writes by how much each joint widens the gap that was just found to be below its range. */
  public void gradient(int index, double[] out) {
    CloseCalls.Call call = checker.closeCalls.get(index);
    int frame = Objects.requireNonNull(call.mover).body.frame;
    double[] pose = scratch;
    for (int element = 0; element < 12; element++) {
      pose[element] = checker.poseElement(frame, element, call.lane);
    }
    for (int axis = 0, r = 0; axis < 3; axis++, r += 4) {
      towards[axis] = pose[r] * normal[0] + pose[r + 1] * normal[1] + pose[r + 2] * normal[2];
      relative[axis] = FlatPoses.apply(pose, axis, point[0], point[1], point[2]);
    }
    Arrays.fill(out, 0);
    addChain(frame, call.lane, 1, out);
    if (call.leaf == null) {
      addChain(Objects.requireNonNull(call.target).body.frame, call.lane, -1, out);
    }
  }

  /**
   * The point is in {@link #relative} and the normal in {@link #towards}, in the planning frame.
   */
  private void addChain(int last, int lane, double sign, double[] out) {
    for (int f = last; f > 0; f = frames[f].parent()) {
      double x = towards[0];
      double y = towards[1];
      double z = towards[2];
      if (!frames[f].slides()) {
        double armX = relative[0] - checker.poseElement(f, 3, lane);
        double armY = relative[1] - checker.poseElement(f, 7, lane);
        double armZ = relative[2] - checker.poseElement(f, 11, lane);
        x = armY * towards[2] - armZ * towards[1];
        y = armZ * towards[0] - armX * towards[2];
        z = armX * towards[1] - armY * towards[0];
      }
      double along =
          x * checker.poseElement(f, 2, lane)
              + y * checker.poseElement(f, 6, lane)
              + z * checker.poseElement(f, 10, lane);
      out[frames[f].variable()] += sign * frames[f].multiplier() * along;
    }
  }
}
