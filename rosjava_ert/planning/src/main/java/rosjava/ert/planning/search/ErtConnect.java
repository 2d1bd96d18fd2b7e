package rosjava.ert.planning.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.ErtSettings.Departure;

/**
 * ERTConnect: Algorithm 5 of Pairet, Chamzas, Petillot and Kavraki, "Path Planning for Manipulation
 * using Experience-driven Random Trees" (RA-L 2021).
 *
 * <p>Its mapped experience is a {@link Prior}, a state with its phase a {@link TreeNode}, and the
 * segment routines are in {@link Segments}. Each departure has a switch in {@link ErtSettings}.
 * OTHER_EXTREME_REACHED needs no code: a random shear never lands on the other root, and a node
 * near it is connected to it in the same iteration.
 */
public final class ErtConnect implements Search {
  private static final double RANDOM_SHARE = 0.35;
  private static final double HAND_SHARE = 0.25;

  private final Query query;
  private final ErtSettings settings;
  private final Segments segments;
  private final TreePair trees;
  private final HandSteps hand;
  private Tree active;
  private boolean withdrawn;

  /** Takes at least one experience, the nearest first. */
  public ErtConnect(Query query, List<JointPath> experiences, ErtSettings settings) {
    this.query = query;
    this.settings = settings;
    segments = new Segments(query, experiences, settings);
    trees = new TreePair(query, settings);
    hand = new HandSteps(query);
    active = trees.fromGoals();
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
    TreeNode goal = trees.addGoal();
    if (goal != null) {
      active = trees.fromGoals();
      return connect(goal, segments.anyPrior());
    }
    active = trees.after(active);
    Prior prior = segments.anyPrior();
    TreeNode added = extend(prior);
    return added == null ? null : connect(added, prior);
  }

  private @Nullable TreeNode extend(Prior prior) {
    if (!withdrawn && !active.forward && settings.has(Departure.HAND_STEPS)) {
      withdrawn = true;
      return hand.withdraw(active);
    }
    double draw = query.random.nextDouble();
    if (draw < RANDOM_SHARE && settings.has(Departure.RANDOM_STEPS)) {
      return trees.extendAtRandom(active);
    }
    if (draw > 1 - HAND_SHARE && settings.has(Departure.HAND_STEPS)) {
      return hand.extend(active);
    }
    TreeNode node = segments.selectNode(active);
    Prior fitting = segments.priorFor(node, prior);
    TreeNode first = segments.explore(active, node, fitting);
    TreeNode second =
        first != null && settings.has(Departure.SECOND_STEP)
            ? segments.explore(active, first, fitting)
            : null;
    return second != null ? second : first;
  }

  private @Nullable List<double[]> connect(TreeNode added, Prior prior) {
    if (settings.has(Departure.STRAIGHT_EDGES)) {
      return trees.connect(active, added);
    }
    TreeNode met = segments.connectCurved(trees.other(active).nearest(added.state), added, prior);
    return met == null ? null : TreePair.join(active, added, met);
  }
}
