package rosjava.ert.planning.search;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.ErtSettings.Departure;

/** A tree from the start and one from the goals, and the RRT moves on them. One thread only. */
final class TreePair {
  /** The longest step, in radians: about as far as one batch of samples covers. */
  private static final double SHORT_RANGE = 1.7;

  /** The longest step as OMPL has it, as a share of the joint space's diagonal. */
  private static final double USUAL_RANGE = 0.2;

  // The adaptive dynamic domain (Jaillet, Yershova, LaValle and Siméon, 2005): a node whose step
  // was blocked only serves targets within a radius, which shrinks with each failure.
  private static final double FIRST_DOMAIN = 3.2;
  private static final double LEAST_DOMAIN = 1.3;
  private static final double DOMAIN_CHANGE = 0.01;

  private final Tree fromStart;
  private final Tree fromGoals;
  private final Query query;
  private final ErtSettings settings;
  private final double range;
  private final double[] target;
  private final double[] reached;

  TreePair(Query query, ErtSettings settings) {
    this.query = query;
    this.settings = settings;
    range =
        settings.has(Departure.DYNAMIC_DOMAIN) ? SHORT_RANGE : USUAL_RANGE * query.space.diagonal();
    fromStart = new Tree(query.space, true, List.of(query.start));
    fromGoals = new Tree(query.space, false, query.goals);
    target = new double[query.space.size()];
    reached = new double[target.length];
  }

  Tree fromGoals() {
    return fromGoals;
  }

  /** Now and then gives the goals' tree another root, and returns it. */
  @Nullable TreeNode addGoal() {
    double[] goal = query.newGoal();
    return goal == null ? null : fromGoals.add(new TreeNode(goal, 1, null));
  }

  /** The tree whose turn it is to grow. */
  Tree after(Tree last) {
    if (!settings.has(Departure.GROW_SMALLER_TREE)) {
      return other(last);
    }
    return fromStart.size() < fromGoals.size() ? fromStart : fromGoals;
  }

  Tree other(Tree tree) {
    return tree.forward ? fromGoals : fromStart;
  }

  /**
   * Steps from the nearest node towards a random state; null if that is blocked or out of reach.
   */
  @Nullable TreeNode extendAtRandom(Tree tree) {
    for (int j = 0; j < target.length; j++) {
      target[j] =
          query.space.lower(j)
              + query.random.nextDouble() * (query.space.upper(j) - query.space.lower(j));
    }
    TreeNode near = tree.nearest(target);
    double distance = query.space.distance(near.state, target);
    if (distance > near.domain) {
      near.domain *= 1 + DOMAIN_CHANGE;
      return null;
    }
    TreeNode added = stepTowards(tree, near, target, distance);
    if (added == null && settings.has(Departure.DYNAMIC_DOMAIN)) {
      near.domain =
          Math.max(LEAST_DOMAIN, Math.min(FIRST_DOMAIN, near.domain * (1 - DOMAIN_CHANGE)));
    }
    return added;
  }

  /** Steps the other tree towards a node of this one; the whole path if it arrives. */
  @Nullable List<double[]> connect(Tree tree, TreeNode node) {
    Tree other = other(tree);
    TreeNode near = other.nearest(node.state);
    for (double before = Double.POSITIVE_INFINITY; near != null; ) {
      double distance = query.space.distance(near.state, node.state);
      if (distance <= range) {
        TreeNode met = query.arriveAt(near, node.state, near.phase);
        return met == null ? null : join(tree, node, Objects.requireNonNull(met.parent));
      } else if (distance > before - range / 10) {
        break; // Path constraints have turned the last step aside.
      }
      before = distance;
      near = stepTowards(other, near, node.state, distance);
    }
    return null;
  }

  /** The path through a node of one tree and a node of the other, with a free edge between them. */
  static List<double[]> join(Tree tree, TreeNode own, TreeNode other) {
    List<double[]> path = (tree.forward ? own : other).branch();
    Collections.reverse(path);
    path.addAll((tree.forward ? other : own).branch());
    return path;
  }

  private @Nullable TreeNode stepTowards(Tree tree, TreeNode from, double[] to, double distance) {
    query.space.interpolate(from.state, to, Math.min(1, range / distance), reached);
    TreeNode node = query.stepTo(from, reached, from.phase);
    return node == null ? null : tree.add(node);
  }
}
