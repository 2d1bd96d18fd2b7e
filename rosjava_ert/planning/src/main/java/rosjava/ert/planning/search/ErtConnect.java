package rosjava.ert.planning.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.JointPath;

/**
 * ERTConnect: Algorithm 5 of Pairet, Chamzas, Petillot and Kavraki, "Path Planning for Manipulation
 * using Experience-driven Random Trees" (RA-L 2021).
 *
 * <p>Its mapped experience is a {@link Prior}, a state with its phase a {@link Node}, and the
 * segment routines are in {@link Segments}. Each departure has a switch in {@link ErtSettings}.
 * OTHER_EXTREME_REACHED needs no code: a random shear never lands on the other root, and a node
 * near it is connected to it in the same iteration.
 */
public final class ErtConnect implements Search {
  private final Query query;
  private final ErtSettings settings;
  private final Segments segments;
  private final TreePair trees;
  private final HandSteps hand;
  private Tree active;

  /** Takes at least one experience, the nearest first. */
  public ErtConnect(Query query, List<JointPath> experiences, ErtSettings settings) {
    this.query = query;
    this.settings = settings;
    segments = new Segments(query, experiences, settings);
    trees =
        new TreePair(
            query, settings.straightEdges() ? Metric.byLever(query) : Metric.plain(query.space));
    hand = new HandSteps(query);
    active = trees.fromGoals;
  }

  @Override
  public @Nullable List<double[]> step() {
    if (segments.hasUnmapped()) {
      return segments.mapNext();
    }
    active = settings.growSmaller() ? trees.smaller() : trees.other(active);
    Prior prior = segments.anyPrior();
    Node added;
    if (query.random.nextDouble() < settings.randomShare()) {
      added =
          query.random.nextDouble() < Tune.SLIDE
              ? hand.extend(active)
              : trees.extendAtRandom(active);
    } else {
      added = segments.explore(active, segments.selectNode(active), prior);
      for (int i = 1; i < Tune.FOLLOW && added != null; i++) {
        Node more = segments.explore(active, added, prior);
        if (more == null) {
          break;
        }
        added = more;
      }
    }
    if (added == null) {
      return null;
    }
    if (settings.straightEdges()) {
      return trees.connect(active, added);
    }
    Node met = segments.connectCurved(trees.other(active).nearest(added.state), added, prior);
    return met == null ? null : TreePair.join(active, added, met);
  }
}
