package rosjava.ert.planning.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.model.JointSpace;

/** The nodes grown from one end of a problem, with a SIMD scan for the nearest. One thread only. */
final class Tree {
  private static final int LANES = Kernels.BEST.lanes();
  private static final int CONTENDERS = 4;
  private static final float FAR = 0x1p50f;

  /** Whether it grows from the start, towards phase 1. */
  final boolean forward;

  private final JointSpace space;
  private final float[] halfPeriods;
  private final List<TreeNode> nodes = new ArrayList<>();
  private final float[] query;
  private float[] points = new float[0];
  private int leastPicks;
  private int leastPicked;

  Tree(JointSpace space, boolean forward, List<double[]> roots) {
    this.space = space;
    this.forward = forward;
    query = new float[space.size()];
    halfPeriods = new float[space.size()];
    for (int j = 0; j < halfPeriods.length; j++) {
      halfPeriods[j] = space.wraps(j) ? (float) Math.PI : 0;
    }
    for (double[] root : roots) {
      add(new TreeNode(root, forward ? 0 : 1, null));
    }
  }

  int size() {
    return nodes.size();
  }

  TreeNode add(TreeNode node) {
    int index = nodes.size();
    int first = index / LANES * LANES * query.length + index % LANES;
    if (first >= points.length) {
      points = Arrays.copyOf(points, 2 * first + 2 * LANES * query.length);
      Arrays.fill(points, first, points.length, FAR);
    }
    for (int j = 0; j < query.length; j++) {
      points[first + j * LANES] = coordinate(node.state, j);
    }
    nodes.add(node);
    leastPicked = leastPicks == 0 ? leastPicked + 1 : 1;
    leastPicks = 0;
    return node;
  }

  TreeNode nearest(double[] state) {
    for (int j = 0; j < query.length; j++) {
      query[j] = coordinate(state, j);
    }
    return nodes.get(Kernels.BEST.nearestLanes(points, nodes.size(), query, halfPeriods));
  }

  /** SELECT_NODE as printed: with a probability in proportion to 1 / (picks + 1). */
  TreeNode pickWeighted(SplittableRandom random) {
    TreeNode node;
    do {
      node = any(random);
    } while (random.nextInt(node.picks + 1) > leastPicks);
    return count(node);
  }

  /** The least picked of a few random nodes. */
  TreeNode pickLeastOfFew(SplittableRandom random) {
    TreeNode best = any(random);
    for (int i = 1; i < CONTENDERS; i++) {
      TreeNode node = any(random);
      best = node.picks < best.picks ? node : best;
    }
    return count(best);
  }

  private float coordinate(double[] state, int joint) {
    return (float) (space.wraps(joint) ? JointSpace.wrap(state[joint]) : state[joint]);
  }

  private TreeNode any(SplittableRandom random) {
    return nodes.get(random.nextInt(nodes.size()));
  }

  private TreeNode count(TreeNode picked) {
    if (picked.picks++ == leastPicks && --leastPicked == 0) {
      leastPicks++;
      for (TreeNode node : nodes) {
        leastPicked += node.picks == leastPicks ? 1 : 0;
      }
    }
    return picked;
  }
}
