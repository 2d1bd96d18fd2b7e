package rosjava.ert.planning.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.ErtSettings.Departure;

/**
 * RRT-Connect (Kuffner and LaValle, 2000). With our departures it grows the smaller tree, keeps a
 * dynamic domain, and mixes {@link HandSteps} in with the random ones.
 */
public final class RrtConnect implements Search {
  private static final double HAND_SHARE = 0.4;

  private final Query query;
  private final ErtSettings settings;
  private final TreePair trees;
  private final HandSteps hand;
  private Tree active;

  /** Of the settings, only the departures matter. */
  public RrtConnect(Query query, ErtSettings settings) {
    this.query = query;
    this.settings = settings;
    trees = new TreePair(query, settings);
    hand = new HandSteps(query);
    active = trees.fromGoals();
  }

  @Override
  public @Nullable List<double[]> step() {
    TreeNode goal = trees.addGoal();
    if (goal != null) {
      return trees.connect(trees.fromGoals(), goal);
    }
    active = trees.after(active);
    TreeNode added =
        settings.has(Departure.HAND_STEPS) && query.random.nextDouble() < HAND_SHARE
            ? hand.extend(active)
            : trees.extendAtRandom(active);
    return added == null ? null : trees.connect(active, added);
  }
}
