package rosjava.ert.planning.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.ErtSettings.Departure;

/**
 * The moves that ERT and ERTConnect share: GENERATE_SEGMENT (Algorithm 2) followed by EXTEND
 * (Algorithm 4). The corners of a curved segment become parents of its end, but never join a tree.
 */
final class Segments {
  private final Query query;
  private final ErtSettings settings;
  private final List<JointPath> experiences;
  private final List<Prior> priors = new ArrayList<>();
  private final double[] malleability;
  private final double[] shear;

  /** Null unless pieces are morphed in task space. */
  private final @Nullable HandSteps hand;

  /** For each prior, how many free pieces it has supplied. */
  private final int[] credit;

  Segments(Query query, List<JointPath> experiences, ErtSettings settings) {
    this.query = query;
    this.experiences = experiences;
    this.settings = settings;
    hand = settings.has(Departure.TASK_SPACE_MORPH) ? new HandSteps(query) : null;
    credit = new int[experiences.size()];
    shear = new double[query.space.size()];
    malleability = new double[shear.length];
    for (int j = 0; j < shear.length; j++) {
      malleability[j] =
          settings.malleability(
              query.space.group().joints().get(j).name(),
              query.space.upper(j) - query.space.lower(j));
    }
  }

  /** Whether an experience has yet to be mapped onto the problem. */
  boolean hasUnmapped() {
    return priors.size() < experiences.size();
  }

  /** Maps the next experience, and returns it as a path if it is free as it stands. */
  @Nullable List<double[]> mapNext() {
    Prior prior =
        Prior.mapped(experiences.get(priors.size()), query.space, query.start, query.goals);
    priors.add(prior);
    TreeNode goal = new TreeNode(prior.goal(), 1, null);
    TreeNode end = connectCurved(new TreeNode(query.start, 0, null), goal, prior);
    return end == null ? null : pathTo(end);
  }

  static List<double[]> pathTo(TreeNode node) {
    List<double[]> path = node.branch();
    Collections.reverse(path);
    return path;
  }

  Prior anyPrior() {
    return priors.get(query.random.nextInt(priors.size()));
  }

  /** The experience to continue with from a node. All fit a root equally well. */
  Prior priorFor(TreeNode node, Prior drawn) {
    Prior best = drawn;
    if (settings.has(Departure.BEST_FIT) && node.parent != null) {
      double least = Double.POSITIVE_INFINITY;
      for (Prior prior : priors) {
        double distance = prior.distanceTo(node);
        best = distance < least ? prior : best;
        least = Math.min(least, distance);
      }
    }
    return best;
  }

  TreeNode selectNode(Tree tree) {
    return settings.has(Departure.LEAST_PICKED)
        ? tree.pickLeastOfFew(query.random)
        : tree.pickWeighted(query.random);
  }

  /** Continues from a node with a randomly sheared piece; null if that is blocked. */
  @Nullable TreeNode explore(Tree tree, TreeNode from, Prior prior) {
    double drawn =
        settings.minSpan() + query.random.nextDouble() * (settings.maxSpan() - settings.minSpan());
    double phase = tree.forward ? Math.min(from.phase + drawn, 1) : Math.max(from.phase - drawn, 0);
    double span = Math.abs(phase - from.phase);
    if (span == 0) {
      return null;
    }
    for (int j = 0; j < shear.length; j++) {
      shear[j] = (2 * query.random.nextDouble() - 1) * span * malleability[j];
    }
    TreeNode end = morph(from, phase, prior);
    credit[priors.indexOf(prior)] += end == null ? 0 : 1;
    return end == null ? null : tree.add(end);
  }

  private @Nullable TreeNode morph(TreeNode from, double phase, Prior prior) {
    if (hand != null && query.random.nextBoolean()) {
      double[] guess = prior.morphAt(from, phase, 1, shear);
      return query.stepTo(
          from,
          hand.morph(from.state, prior.originalAt(from.phase), prior.originalAt(phase), guess),
          phase);
    }
    return settings.has(Departure.STRAIGHT_EDGES)
        ? query.stepTo(from, prior.morphAt(from, phase, 1, shear), phase)
        : query.follow(from, prior.morph(from, phase, shear), phase, false);
  }

  /**
   * Joins two nodes by the piece between their phases; returns a child of {@code from} at {@code
   * to}.
   */
  @Nullable TreeNode connectCurved(TreeNode from, TreeNode to, Prior prior) {
    List<double[]> states = prior.morph(from, to.phase, prior.shearBetween(from, to));
    states.set(states.size() - 1, to.state);
    TreeNode end = query.follow(from, states, to.phase, true);
    credit[priors.indexOf(prior)] += end == null ? 0 : 1;
    return end;
  }

  /** The index of the experience that has supplied most free pieces; of equals, the nearest. */
  int guide() {
    int best = 0;
    for (int i = 1; i < credit.length; i++) {
      best = credit[i] > credit[best] ? i : best;
    }
    return best;
  }
}
