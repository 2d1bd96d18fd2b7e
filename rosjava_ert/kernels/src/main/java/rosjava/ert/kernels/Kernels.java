package rosjava.ert.kernels;

import java.util.Optional;

/**
 * Arithmetic on {@link #lanes} robot states at a time. Implementations hold no state.
 *
 * <p>The layouts, all addressed by an array and an offset:
 *
 * <ul>
 *   <li>A <b>row</b> is one float a lane, in the caller's {@code rows} array.
 *   <li>A <b>point</b> is three rows, and a <b>frame</b> twelve: a 3 x 4 matrix, row-major.
 *   <li>A <b>pose</b> is twelve floats: such a matrix, the same in every lane.
 *   <li>A <b>box</b> is {@link #BOX} floats: the pose that takes points into its centred frame, its
 *       three half sides, and a radius by which it is rounded outwards.
 *   <li>A <b>ball</b> is {@link #BALL} floats: a centre and a radius.
 * </ul>
 *
 * <p>A result never overlaps an argument.
 */
public interface Kernels {
  /** The fastest kernels that this JVM can run. The choice is logged once, with its reason. */
  Kernels BEST = KernelChoice.choose();

  int BOX = 16;
  int HALF_SIDES = 12;
  int ROUNDING = 15;
  int BALL = 4;
  int GRID_ROWS = 5;

  /** Why {@link #BEST} is not vectorized, if it is not. */
  static Optional<String> obstacleToSimd() {
    return KernelChoice.obstacleToSimd();
  }

  /** The least power of two that is at least {@code count}, which must be above 1. */
  static int numbersFor(int count) {
    return Integer.highestOneBit(count - 1) << 1;
  }

  /** The number of states in each call. */
  int lanes();

  /** Whether these kernels run on the Vector API. */
  boolean isVectorized();

  /** Writes the row {@code from + t * (slope + t * bend)}. */
  void curveLanes(float[] rows, int t, float from, float slope, float bend, int out);

  /** Writes the frame {@code parent * pose * (turn about z by the row angle)}. */
  void turnLanes(float[] rows, int parent, float[] poses, int pose, int angle, int out);

  /** Writes the frame {@code parent * pose * (slide along z by the row distance)}. */
  void slideLanes(float[] rows, int parent, float[] poses, int pose, int distance, int out);

  /** Writes the point {@code frame * (the ball's centre)}. */
  void placeLanes(float[] rows, int frame, float[] balls, int ball, int out);

  /** Writes the frame {@code pose * frame}. */
  void premultiplyLanes(float[] rows, float[] poses, int pose, int frame, int out);

  /** Writes the frame {@code pose * inverse(frame)}. */
  void viewLanes(float[] rows, float[] poses, int pose, int frame, int out);

  /** Writes the frame {@code left * right}. */
  void multiplyLanes(float[] rows, int left, int right, int out);

  /**
   * Walks a tree of boxes that is stored depth first, and finds the next leaf that is within {@code
   * radius} of the point in some lane.
   *
   * @param skips for each node, the first node after its subtree
   * @return a node in {@code [from, to)}, or one at or past {@code to} if there is none
   */
  int nextNearLanes(
      float[] rows, int point, float radius, float[] boxes, int[] skips, int from, int to);

  /**
   * Finds the next of some balls that a view takes to within its radius of a box, in some lane.
   *
   * @param points the offset of each ball's centre
   * @return its index, from {@code from} on, or the number of balls if there is none
   */
  int nextSeenLanes(float[] rows, int view, float[] box, int[] points, float[] radii, int from);

  /**
   * Writes the row of the least gap between a box and any of the balls, which the frame takes into
   * the box's own. A centre inside the box counts as on its surface.
   *
   * @return whether the gap is below the bound in some lane
   */
  boolean boxGapLanes(
      float[] rows, int frame, float[] balls, float[] boxes, int box, float bound, int out);

  /** Like {@link #boxGapLanes}, for the cylinder along z that the box holds. */
  boolean cylinderGapLanes(
      float[] rows, int frame, float[] balls, float[] boxes, int box, float bound, int out);

  /**
   * Like {@link #boxGapLanes}, but a lower bound, for the shape that a grid describes. After that
   * row come {@link #GRID_ROWS} for each ball: its centre in the grid's frame, its own gap, and
   * scratch.
   */
  boolean gridGapLanes(
      float[] rows, int frame, float[] balls, DistanceGrid grid, float bound, int out);

  /** Whether some lane of the row is below the bound. */
  boolean anyBelowLanes(float[] rows, int row, float bound);

  /**
   * Finds a vertex that lies about as far along a direction as any. Each vertex's number replaces
   * the low bits of its score, so the best score is missed by less than {@code (numbers + 4) *
   * 2^-23}.
   *
   * @param vertices blocks of three rows: x, y and z; each must score between -0.5 and 0.5
   * @param numbers a power of two that is at least the number of vertices
   * @return the vertex's number
   */
  int supportLanes(float[] vertices, int numbers, float x, float y, float z);

  /**
   * Finds the point that is nearest to a query, or one whose squared distance is greater by a share
   * of less than {@code 2 * (count + lanes) * 2^-23}.
   *
   * @param points blocks of one row a dimension; lanes past {@code count} must be far away
   * @param halfPeriods for each dimension, half its period, or 0 if it does not wrap; values that
   *     wrap must be within half a period of 0
   * @return the point's number
   */
  int nearestLanes(float[] points, int count, float[] query, float[] halfPeriods);
}
