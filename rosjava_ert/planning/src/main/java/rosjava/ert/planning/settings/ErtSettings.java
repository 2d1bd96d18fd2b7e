package rosjava.ert.planning.settings;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/**
 * The parameters of ERT and ERTConnect (section IV-B of the paper), and our departures from it.
 * Those that can apply to RRT-Connect do, whether it plans from scratch or repairs.
 *
 * @param goalProbability p: how often ERT tries to connect to the goal
 * @param minSpan omega_min: the least share of an experience that one step uses
 * @param maxSpan omega_max: the greatest
 * @param malleability epsilon: how far a joint may stray from the experience over the whole task
 * @param jointMalleability epsilon for single joints, by name, in place of the common one
 */
public record ErtSettings(
    double goalProbability,
    double minSpan,
    double maxSpan,
    double malleability,
    Map<String, Double> jointMalleability,
    Set<Departure> departures) {
  /** The algorithms as printed, with the paper's defaults. */
  public static final ErtSettings PAPER = new ErtSettings(0.05, 0.05, 0.1, 5, Map.of(), Set.of());

  /**
   * Longer and less sheared steps do better once random steps see to the exploring. The two
   * departures that it leaves out cost more time than they save (docs/background/paper.md).
   */
  public static final ErtSettings TUNED =
      new ErtSettings(
          0.05,
          0.06,
          0.2,
          1.6,
          Map.of(),
          EnumSet.complementOf(EnumSet.of(Departure.BEST_FIT, Departure.TASK_SPACE_MORPH)));

  /** What each of these buys is measured in docs/background/performance.md. */
  public enum Departure {
    /** The nearest few experiences take turns in the same trees, as one may suit badly. */
    SEVERAL_EXPERIENCES,
    /** An experience also serves backwards: the way into a shelf is the way out. */
    BOTH_DIRECTIONS,
    /** Of those, a node continues with the one that passes nearest to it, not with any. */
    BEST_FIT,
    /** Half of the pieces keep the hand's motion in space, in place of the joints'. */
    TASK_SPACE_MORPH,
    /** The smaller tree grows, instead of each in turn: it is the one that is hemmed in. */
    GROW_SMALLER_TREE,
    /** A morphed piece becomes the line between its ends, and trees connect as in RRT-Connect. */
    STRAIGHT_EDGES,
    /** The least picked of a few random nodes is extended, instead of a weighted draw. */
    LEAST_PICKED,
    /** A joint with a range under pi, such as a torso lift, strays less in proportion. */
    MALLEABILITY_BY_RANGE,
    /** A step along an experience that succeeds is followed by another. */
    SECOND_STEP,
    /** Some steps head for a random state, so a poor experience cannot confine the trees. */
    RANDOM_STEPS,
    /** Random steps are shorter than OMPL's, and a node that was blocked serves only near ones. */
    DYNAMIC_DOMAIN,
    /** Some steps are {@link rosjava.ert.planning.search.HandSteps}. */
    HAND_STEPS
  }

  public ErtSettings {
    jointMalleability = Map.copyOf(jointMalleability);
    departures =
        departures.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(departures));
    if (!(goalProbability > 0 && goalProbability < 1)) {
      throw new IllegalArgumentException(
          "the goal probability is " + goalProbability + "; it must be between 0 and 1");
    }
    if (!(minSpan > 0 && minSpan <= maxSpan && maxSpan <= 1)) {
      throw new IllegalArgumentException(
          "the span bounds are "
              + minSpan
              + " and "
              + maxSpan
              + "; they must be in order and within (0, 1]");
    }
    requireMalleability("every joint", malleability);
    jointMalleability.forEach(ErtSettings::requireMalleability);
  }

  private static void requireMalleability(String joint, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(
          "the malleability of " + joint + " is " + value + "; it must be finite and not negative");
    }
  }

  public ErtSettings withDepartures(Set<Departure> value) {
    return new ErtSettings(
        goalProbability, minSpan, maxSpan, malleability, jointMalleability, value);
  }

  public boolean has(Departure departure) {
    return departures.contains(departure);
  }

  /** How many of the nearest experiences to use. */
  public int experiences() {
    return has(Departure.SEVERAL_EXPERIENCES) ? 4 : 1;
  }

  public double malleability(String joint, double range) {
    return jointMalleability.getOrDefault(
        joint,
        has(Departure.MALLEABILITY_BY_RANGE)
            ? malleability * Math.min(1, range / Math.PI)
            : malleability);
  }
}
