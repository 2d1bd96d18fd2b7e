package rosjava.ert.planning.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state in a {@link Tree}. */
final class TreeNode {
  final double[] state;

  /** How far the task has come, from 0 at the start to 1 at the goal. */
  final double phase;

  final @Nullable TreeNode parent;

  /** How often it was picked for a step along an experience. */
  int picks;

  /** Random targets farther away than this are not tried from here. */
  double domain = Double.POSITIVE_INFINITY;

  TreeNode(double[] state, double phase, @Nullable TreeNode parent) {
    this.state = state;
    this.phase = phase;
    this.parent = parent;
  }

  /** The last of a line of descendants. */
  TreeNode followedBy(List<double[]> states, double theirPhase) {
    TreeNode node = this;
    for (double[] next : states) {
      node = new TreeNode(next, theirPhase, node);
    }
    return node;
  }

  /** The states from this one back to the root. */
  List<double[]> branch() {
    List<double[]> states = new ArrayList<>();
    for (TreeNode node = this; node != null; node = node.parent) {
      states.add(node.state);
    }
    return states;
  }
}
