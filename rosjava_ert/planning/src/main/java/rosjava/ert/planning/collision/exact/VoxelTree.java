package rosjava.ert.planning.collision.exact;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.collision.exact.TurnedBounds.Yaw;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Voxels;

/**
 * Voxels as a tree of boxes in their own frame, both as hulls and laid out for the kernels. The
 * leaves are {@link Block}s. Each box above them is turned about z to fit, since furniture stands
 * upright but at any angle to the grid, and a turned board is then one tight box. Built once for
 * each map. Immutable.
 */
public final class VoxelTree {
  private static final ShapeCache<Voxels, VoxelTree> TREES = new ShapeCache<>(VoxelTree::new);

  private static final int BINS = 16;

  /** A yaw is judged on at most about this many blocks. */
  private static final int SAMPLES = 64;

  /** Below this depth the blocks are simply halved, which bounds the depth. */
  private static final int DEEPEST_SEARCH = 40;

  /**
   * As for {@link Kernels#nextNearLanes}: the nodes depth first, seen from the centre of the root.
   */
  public final float[] boxes;

  public final int[] skips;
  public final VoxelHull[] nodes;
  private final double resolution;
  private int size;

  private VoxelTree(Voxels voxels) {
    resolution = voxels.resolution();
    List<Block> blocks = Block.filling(voxels);
    nodes = new VoxelHull[2 * blocks.size() - 1];
    skips = new int[nodes.length];
    boxes = new float[nodes.length * Kernels.BOX];
    Transform centre = Transform.translation(build(blocks, Yaw.NONE, 0).bounds.centre());
    for (int node = 0; node < size; node++) {
      BoxLayout.store(
          boxes, node, nodes[node].pose().inverse().compose(centre), nodes[node].half, 0);
    }
  }

  /** There must be at least one voxel. */
  static VoxelTree of(Voxels voxels) {
    return TREES.get(voxels);
  }

  public boolean isLeaf(int node) {
    return skips[node] == node + 1;
  }

  /** The lowest node above two leaves, of which {@code first} does not come after {@code last}. */
  public VoxelHull above(int first, int last) {
    int node = 0;
    while (!isLeaf(node)) {
      int second = skips[node + 1];
      if (first < second && last >= second) {
        break;
      }
      node = first < second ? node + 1 : second;
    }
    return nodes[node];
  }

  private VoxelHull build(List<Block> blocks, Yaw above, int depth) {
    int node = size++;
    TurnedBounds all = boundsOf(blocks, blocks.size() == 1 ? Yaw.NONE : bestYaw(blocks, above), 1);
    Hull.Halves<VoxelHull> halves = null;
    if (blocks.size() > 1) {
      int middle = depth < DEEPEST_SEARCH ? split(blocks, all) : blocks.size() / 2;
      halves =
          new Hull.Halves<>(
              build(blocks.subList(0, middle), all.yaw, depth + 1),
              build(blocks.subList(middle, blocks.size()), all.yaw, depth + 1));
    }
    VoxelHull hull = VoxelHull.of(this, all, resolution, halves);
    nodes[node] = hull;
    skips[node] = size;
    return hull;
  }

  private static TurnedBounds boundsOf(List<Block> blocks, Yaw yaw, int step) {
    TurnedBounds bounds = new TurnedBounds(yaw);
    for (int i = 0; i < blocks.size(); i += step) {
      bounds.add(blocks.get(i));
    }
    return bounds;
  }

  /** Tries the grid's yaw and the parent's, then turns either way by ever smaller angles. */
  private static Yaw bestYaw(List<Block> blocks, Yaw above) {
    int step = blocks.size() / SAMPLES + 1;
    TurnedBounds best = lesser(boundsOf(blocks, Yaw.NONE, step), boundsOf(blocks, above, step));
    for (double turn = Math.PI / 6; turn > 0.005 && blocks.size() > 4; turn /= 2) {
      double angle = best.yaw.angle();
      best = lesser(best, boundsOf(blocks, Yaw.of(angle + turn), step));
      best = lesser(best, boundsOf(blocks, Yaw.of(angle - turn), step));
    }
    return best.yaw;
  }

  private static TurnedBounds lesser(TurnedBounds a, TurnedBounds b) {
    return b.footprint() < a.footprint() ? b : a;
  }

  /**
   * Cuts where the surface area heuristic says, trying a few places on each axis (Wald, 2007).
   *
   * @return how many blocks are in the first half, which they have been moved to
   */
  private static int split(List<Block> blocks, TurnedBounds all) {
    double leastCost = Double.POSITIVE_INFINITY;
    Predicate<Block> inFirst = block -> false;
    for (int axis = 0; axis < 3 && blocks.size() > 2; axis++) {
      Bins bins = new Bins(all, axis, Math.min(BINS, blocks.size()));
      double[] costs = bins.costsOfCuts(blocks);
      for (int i = 1; i < costs.length; i++) {
        int cut = i;
        if (costs[cut] < leastCost) {
          leastCost = costs[cut];
          inFirst = block -> bins.of(block) < cut;
        }
      }
    }
    int middle = 0;
    for (int i = 0; i < blocks.size(); i++) {
      if (inFirst.test(blocks.get(i))) {
        Collections.swap(blocks, i, middle++);
      }
    }
    return middle > 0 ? middle : blocks.size() / 2;
  }

  /** Equal slices of a box, across one of its axes. */
  private record Bins(TurnedBounds all, int axis, int count) {
    int of(Block block) {
      return (int)
          (count * (all.yaw.centre(block, axis) - all.low().get(axis)) / all.size().get(axis));
    }

    /** For a cut before each bin; NaN if it leaves one side empty. */
    double[] costsOfCuts(List<Block> blocks) {
      TurnedBounds[] bins = new TurnedBounds[count];
      Arrays.setAll(bins, i -> new TurnedBounds(all.yaw));
      blocks.forEach(block -> bins[of(block)].add(block));
      double[] costs = new double[count];
      TurnedBounds before = new TurnedBounds(all.yaw);
      TurnedBounds after = new TurnedBounds(all.yaw);
      for (int i = 1; i < count; i++) {
        before.add(bins[i - 1]);
        after.add(bins[count - i]);
        costs[i] += cost(before);
        costs[count - i] += cost(after);
      }
      return costs;
    }

    private static double cost(TurnedBounds side) {
      return side.count() == 0 ? Double.NaN : side.area() * side.count();
    }
  }
}
