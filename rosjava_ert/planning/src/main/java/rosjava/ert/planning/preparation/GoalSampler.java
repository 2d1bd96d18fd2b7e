package rosjava.ert.planning.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.constraint.ConstraintMeasures;
import rosjava.ert.planning.constraint.ConstraintProof;
import rosjava.ert.planning.constraint.JointBox;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.constraint.Projector;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlanningFailure;

/**
 * Finds states that meet a goal and the path constraints, each from one seed. It knows nothing of
 * collisions. One thread only.
 */
public final class GoalSampler {
  /** So many tries aim for the middle of the goal, before its tolerances are put to use. */
  private static final int EXACT_TRIES = 12;

  /** The share of a constraint to aim for at most, which keeps states off its boundary. */
  private static final double INNER = 0.9;

  private final RobotState state;
  private final Goal goal;
  private final ConstraintSet path;
  private final JointRanges ranges;
  private final JointBox box;
  private final SplittableRandom random;
  private final ConstraintMeasures measures;
  private final Projector whole;
  private final boolean hasAlternatives;
  private final double[] shares;
  private int tries;
  private long work;

  /** Throws {@link IllegalArgumentException} for an unknown link. */
  public GoalSampler(
      RobotState state, JointSpace space, Goal goal, ConstraintSet path, SplittableRandom random)
      throws PlanningFailure {
    this(
        state,
        new JointRanges(state, space).aimAt(goal.ranges()).keepTo(path.ranges()),
        goal,
        path,
        random);
  }

  private GoalSampler(
      RobotState state,
      JointRanges ranges,
      Goal goal,
      ConstraintSet path,
      SplittableRandom random) {
    this.state = state;
    this.ranges = ranges;
    this.goal = goal;
    this.path = path;
    this.random = random;
    box = ranges.box();
    List<LinkConstraint> links = new ArrayList<>(goal.links());
    links.addAll(path.links());
    measures = new ConstraintMeasures(state, box.space().group(), links);
    whole = new Projector(measures, box);
    hasAlternatives = links.stream().anyMatch(link -> link.alternatives().size() > 1);
    shares = new double[links.size()];
  }

  /** A sampler of the same goal. Any thread may ask for one. */
  GoalSampler fork(SplittableRandom ownRandom) {
    return new GoalSampler(state, ranges, goal, path, ownRandom);
  }

  /**
   * The first try: from where the robot is, with the joints that the goal names where it wants
   * them.
   */
  public double @Nullable [] nearest() {
    return from(ranges.wanted());
  }

  /**
   * A try from a random seed. At first, joints that have no bearing on the goal stay as they are.
   */
  public double @Nullable [] any() {
    double[] seed = ranges.wanted();
    boolean scatter = tries > EXACT_TRIES && random.nextBoolean();
    for (int j = 0; j < seed.length; j++) {
      if (scatter || (measures.dependOn(j) && !ranges.isAimed(j))) {
        seed[j] = box.random(j, random);
      }
    }
    return from(seed);
  }

  /** A try from this seed, which is not written to. */
  double @Nullable [] from(double[] seed) {
    double[] found = new double[seed.length];
    Arrays.setAll(found, j -> box.confine(j, seed[j]));
    boolean exact = tries++ < EXACT_TRIES || random.nextBoolean();
    if (measures.hold(found)) {
      return found;
    }
    for (int i = 0; i < goal.links().size(); i++) {
      shares[i] = exact ? 0 : INNER * Math.sqrt(random.nextDouble());
    }
    Projector projector =
        hasAlternatives && tries > 1
            ? new Projector(new ConstraintMeasures(state, box.space().group(), oneOfEach()), box)
            : whole;
    long before = projector.steps();
    Arrays.fill(shares, goal.links().size(), shares.length, INNER);
    if (!projector.project(found, shares) && !path.links().isEmpty()) {
      // The goal may lie at the very edge of the path constraints.
      Arrays.fill(shares, goal.links().size(), shares.length, 1);
      projector.project(found, shares);
    }
    work += projector.steps() - before;
    // A run that stops short of its aim may yet be within the tolerances.
    return measures.hold(found) ? found : null;
  }

  /** Left alone, the solver heads for the nearest region, which may be blocked or out of reach. */
  private List<LinkConstraint> oneOfEach() {
    return Stream.concat(goal.links().stream(), path.links().stream())
        .map(LinkConstraint::alternatives)
        .map(choices -> choices.get(random.nextInt(choices.size())))
        .toList();
  }

  /** A repeatable measure of the time spent so far, in steps of the solver. */
  long work() {
    return work;
  }

  /** The refusal for when no try has succeeded. */
  public PlanningFailure unreachable() throws PlanningFailure {
    Group group = box.space().group();
    if (!path.isEmpty()) {
      GoalSampler alone = new GoalSampler(state, box.space(), goal, ConstraintSet.NONE, random);
      for (int i = 0; i < 4 * EXACT_TRIES; i++) {
        double[] found = i == 0 ? alone.nearest() : alone.any();
        Optional<String> breach =
            found == null ? Optional.empty() : new ConstraintProof(measures, box).findBreach(found);
        if (breach.isPresent()) {
          return new PlanningFailure(
              Reason.GOAL_VIOLATES_PATH_CONSTRAINTS, "goal: " + breach.get());
        }
      }
    }
    double[] closest = ranges.wanted();
    Arrays.fill(shares, 0);
    whole.project(closest, shares);
    return new PlanningFailure(
        Reason.GOAL_UNREACHABLE,
        "goal: group '%s' reached it from none of %s seeds%s"
            .formatted(
                group.name(),
                tries,
                measures
                    .findBreach(closest)
                    .map(breach -> "; on the way from the start, it stops where " + breach)
                    .orElse("")));
  }
}
