package rosjava.ert.planning.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * RRT-Connect (Kuffner and LaValle, 2000). It grows the smaller tree, keeps a dynamic domain, and
 * mixes {@link HandSteps} in with the random ones.
 */
public final class RrtConnect implements Search {
  private static final double HAND_SHARE = 0.4;

  private final Query query;
  private final TreePair trees;
  private final HandSteps hand;

  public RrtConnect(Query query) {
    this.query = query;
    trees = new TreePair(query);
    hand = new HandSteps(query);
  }

  @Override
  public @Nullable List<double[]> step() {
    Node goal = trees.addGoal();
    if (goal != null) {
      return trees.connect(trees.fromGoals(), goal);
    }
    Tree tree = trees.smaller();
    Node added =
        query.random.nextDouble() < HAND_SHARE ? hand.extend(tree) : trees.extendAtRandom(tree);
    return added == null ? null : trees.connect(tree, added);
  }
}
