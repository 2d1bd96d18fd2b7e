package rosjava.ert.planning.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** RRT-Connect (Kuffner and LaValle, 2000). */
public final class RrtConnect implements Search {
  private final TreePair trees;
  private final HandSteps hand;
  private final Query query;

  public RrtConnect(Query query) {
    this.query = query;
    trees = new TreePair(query, Metric.byLever(query));
    hand = new HandSteps(query);
  }

  @Override
  public @Nullable List<double[]> step() {
    Tree tree = trees.smaller();
    Node added =
        query.random.nextDouble() < Tune.SLIDE ? hand.extend(tree) : trees.extendAtRandom(tree);
    return added == null ? null : trees.connect(tree, added);
  }
}
