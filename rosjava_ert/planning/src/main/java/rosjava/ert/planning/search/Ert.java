package rosjava.ert.planning.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.settings.ErtSettings;

/** ERT: Algorithm 3 of the paper that {@link ErtConnect} cites. One tree grows from the start. */
public final class Ert implements Search {
  private final Query query;
  private final ErtSettings settings;
  private final Segments segments;
  private final Tree tree;
  private final List<double[]> addedGoals = new ArrayList<>();

  /** Takes at least one experience, the nearest first. */
  public Ert(Query query, List<JointPath> experiences, ErtSettings settings) {
    this.query = query;
    this.settings = settings;
    segments = new Segments(query, experiences, settings);
    tree = new Tree(query.space, true, List.of(query.start));
  }

  @Override
  public int guide() {
    return segments.guide();
  }

  @Override
  public @Nullable List<double[]> step() {
    if (segments.hasUnmapped()) {
      return segments.mapNext();
    }
    double[] added = query.newGoal();
    if (added != null) {
      addedGoals.add(added);
    }
    TreeNode node = segments.selectNode(tree);
    Prior prior = segments.priorFor(node, segments.anyPrior());
    if (query.random.nextDouble() >= settings.goalProbability()) {
      segments.explore(tree, node, prior);
      return null;
    }
    double[] goal =
        addedGoals.isEmpty() || query.random.nextBoolean()
            ? prior.goal()
            : addedGoals.get(query.random.nextInt(addedGoals.size()));
    TreeNode end = segments.connectCurved(node, new TreeNode(goal, 1, null), prior);
    return end == null ? null : Segments.pathTo(end);
  }
}
