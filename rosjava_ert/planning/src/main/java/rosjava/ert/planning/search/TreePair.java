package rosjava.ert.planning.search;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tree from the start and one from the goals, and the RRT moves on them. One thread only. */
final class TreePair {
  final Tree fromStart;
  final Tree fromGoals;
  private final Query query;
  private final Metric metric;
  private final double[] target;
  private final double[] reached;

  TreePair(Query query, Metric metric) {
    this.query = query;
    this.metric = metric;
    fromStart = new Tree(metric, true, List.of(query.start));
    fromGoals = new Tree(metric, false, query.goals);
    target = new double[query.space.size()];
    reached = new double[target.length];
  }

  /** The smaller tree is the one that is hemmed in. */
  Tree smaller() {
    return fromStart.size() < fromGoals.size() ? fromStart : fromGoals;
  }

  Tree other(Tree tree) {
    return tree.forward ? fromGoals : fromStart;
  }

  /** Steps from the nearest node towards a random state; null if that is blocked. */
  @Nullable Node extendAtRandom(Tree tree) {
    for (int j = 0; j < target.length; j++) {
      target[j] =
          query.space.lower(j)
              + query.random.nextDouble() * (query.space.upper(j) - query.space.lower(j));
    }
    Node near = tree.nearest(target);
    double distance = metric.distance(near.state, target);
    if (distance > near.domain) {
      near.domain *= 1 + Tune.ALPHA;
      return null;
    }
    Node added = stepTowards(tree, near, target, distance);
    if (added == null) {
      near.domain = Math.max(Tune.MINDOMAIN, Math.min(Tune.DOMAIN, near.domain * (1 - Tune.ALPHA)));
    }
    return added;
  }

  /** Steps the other tree towards a node of this one until it arrives or is blocked. */
  @Nullable List<double[]> connect(Tree tree, Node node) {
    Tree other = other(tree);
    Node near = other.nearest(node.state);
    if (Tune.CONN == 1) {
      return query.checker.isFree(node.state, near.state) ? join(tree, node, near) : null;
    }
    if (Tune.CONN == 2) {
      while (node != null) {
        double distance = metric.distance(near.state, node.state);
        if (distance <= Tune.RANGE) {
          return query.checker.isFree(near.state, node.state) ? join(tree, node, near) : null;
        }
        node = stepTowards(tree, node, near.state, distance);
      }
      return null;
    }
    while (near != null) {
      double distance = metric.distance(near.state, node.state);
      if (distance <= Tune.RANGE) {
        return query.checker.isFree(near.state, node.state) ? join(tree, node, near) : null;
      }
      near = stepTowards(other, near, node.state, distance);
    }
    return null;
  }

  /** The path through a node of one tree and a node of the other, with a free edge between them. */
  static List<double[]> join(Tree tree, Node own, Node other) {
    List<double[]> path = (tree.forward ? own : other).branch();
    Collections.reverse(path);
    path.addAll((tree.forward ? other : own).branch());
    return path;
  }

  private @Nullable Node stepTowards(Tree tree, Node from, double[] to, double distance) {
    query.space.interpolate(from.state, to, Math.min(1, Tune.RANGE / distance), reached);
    return query.checker.isFree(from.state, reached)
        ? tree.add(new Node(reached.clone(), from.phase, from))
        : null;
  }
}
