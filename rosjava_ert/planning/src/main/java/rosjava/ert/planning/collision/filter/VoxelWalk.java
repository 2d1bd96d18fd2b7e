package rosjava.ert.planning.collision.filter;

import java.util.Arrays;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.collision.exact.VoxelHull;
import rosjava.ert.planning.collision.exact.VoxelTree;

/**
 * Takes a body's balls down a {@link VoxelTree}, in all lanes at once. The balls themselves decide
 * which boxes to open: the one ball around a link reaches dozens of leaves that it never touches.
 * Allocates nothing; one thread only.
 */
final class VoxelWalk {
  private static final Kernels KERNELS = Kernels.BEST;
  private static final int LANES = KERNELS.lanes();

  /** The floats that it needs in its owner's rows: a frame, a point and a row. */
  static final int ROOM = (12 + 3 + 1) * LANES;

  private final float[] rows;
  private final int inBox;
  private final int centre;
  private final int gaps;

  // For each lane, the first and the last leaf that were near, and the nearest.
  private final int[] first = new int[LANES];
  private final int[] last = new int[LANES];
  private final int[] nearest = new int[LANES];

  VoxelWalk(float[] rows, int room) {
    this.rows = rows;
    inBox = room;
    centre = inBox + 12 * LANES;
    gaps = centre + 3 * LANES;
  }

  /**
   * Writes the row of the least gap to any voxel, wherever that is below {@code clear}.
   *
   * @param frame the body's, as seen from the centre of the tree
   * @return true, leaving the row unfinished, as soon as a gap is below {@code cutOff}
   */
  boolean hits(
      VoxelTree tree, Filters.Wrapped mover, int frame, float clear, float cutOff, int out) {
    Arrays.fill(rows, out, out + LANES, Float.MAX_VALUE);
    Arrays.fill(first, -1);
    KERNELS.placeLanes(rows, frame, mover.outerBall, 0, centre);
    float radius = mover.outerBall[3] + clear;
    int node = 0;
    while (node < tree.skips.length) {
      if (!isNear(tree, node, radius, frame, mover.balls, clear)) {
        node = tree.skips[node];
        continue;
      }
      if (tree.isLeaf(node)) {
        if (KERNELS.anyBelowLanes(rows, gaps, cutOff)) {
          return true;
        }
        note(node, clear, out);
      }
      node++;
    }
    return false;
  }

  /** The least piece of the tree that holds all that was near in a lane. */
  VoxelHull nearPiece(VoxelTree tree, int lane) {
    return tree.above(first[lane], last[lane]);
  }

  /** The box that came nearest to the balls in a lane. */
  VoxelHull nearestLeaf(VoxelTree tree, int lane) {
    return tree.nodes[nearest[lane]];
  }

  private boolean isNear(
      VoxelTree tree, int node, float radius, int frame, float[] balls, float clear) {
    // Over one node, the kernel returns its skip exactly if the outer ball is not near it.
    if (KERNELS.nextNearLanes(rows, centre, radius, tree.boxes, tree.skips, node, node + 1)
        == tree.skips[node]) {
      return false;
    }
    int box = node * Kernels.BOX;
    KERNELS.premultiplyLanes(rows, tree.boxes, box, frame, inBox);
    return KERNELS.boxGapLanes(rows, inBox, balls, tree.boxes, box, clear, gaps);
  }

  private void note(int leaf, float clear, int out) {
    for (int lane = 0; lane < LANES; lane++) {
      float gap = rows[gaps + lane];
      if (gap < clear) {
        if (gap < rows[out + lane]) {
          rows[out + lane] = gap;
          nearest[lane] = leaf;
        }
        first[lane] = first[lane] < 0 ? leaf : first[lane];
        last[lane] = leaf;
      }
    }
  }
}
