package rosjava.ert.planning.preparation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.proof.Contact;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.trajectory.RateLimits;

/**
 * The goals of a request that take inverse kinematics. It is seeded by the start, then by the ends
 * of the experiences whose hand ends nearest, and then at random. One thread only.
 */
public final class PoseGoals {
  /**
   * Once there is a state, more are looked for until this many random tries are spent on each goal.
   */
  private static final int EAGER_TRIES = 4;

  /** A goal is given up after this many random tries, which take some tens of milliseconds. */
  private static final int MOST_TRIES = 2000;

  /** With fewer tries than this behind it, a failure is put down to the lack of time. */
  private static final int FAIR_TRIES = 50;

  /**
   * A state may be this much farther from the start than the nearest, as a factor and in radians.
   */
  private static final double FARTHER = 1.5;

  /** That distance grows by this factor with each try during the search. */
  private static final double WIDENING = 1.1;

  /** In radians. States that are closer count as one. */
  private static final double SAME = 1e-3;

  private final PlanRequest request;
  private final JointSpace space;
  private final ExperienceLibrary library;
  private final int recalled;
  private final SplittableRandom random;
  private final BooleanSupplier stop;
  private final List<Source> sources = new ArrayList<>();
  private final List<Experience> experiences = new ArrayList<>();
  private final List<double[]> seededStates = new ArrayList<>();
  private @Nullable Contact contact;
  private double @Nullable [] blocked;
  private double farthest;
  private boolean cutShort;

  private static final class Source {
    final Goal goal;
    final GoalSampler sampler;
    boolean reached;

    Source(Goal goal, GoalSampler sampler) {
      this.goal = goal;
      this.sampler = sampler;
    }
  }

  /** Recalls so many experiences for each goal. */
  public PoseGoals(
      PlanRequest request,
      JointSpace space,
      ExperienceLibrary library,
      int recalled,
      SplittableRandom random,
      BooleanSupplier stop) {
    this.request = request;
    this.space = space;
    this.library = library;
    this.recalled = recalled;
    this.random = random;
    this.stop = stop;
  }

  void add(Goal goal) throws PlanningFailure {
    try {
      sources.add(
          new Source(
              goal, new GoalSampler(request.scene().state(), space, goal, request.path(), random)));
    } catch (IllegalArgumentException e) {
      throw new PlanningFailure(Reason.GOAL_MALFORMED, "goal: " + e.getMessage());
    }
  }

  /**
   * Whether time ran out, or the request was cancelled, before the goals had had a fair number of
   * tries.
   */
  boolean wasCutShort() {
    return cutShort;
  }

  /**
   * Further states for one search. Any thread may ask for this once {@link #addStates} has
   * returned.
   */
  public GoalSource newSource(SearchProblem problem, SplittableRandom ownRandom) {
    return new FurtherStates(problem, ownRandom);
  }

  /** Takes the goals in turn, and hands out ever farther states, none of them twice. */
  private final class FurtherStates implements GoalSource {
    private final double[] start;
    private final List<double[]> known;
    private final SplittableRandom ownRandom;
    private final List<GoalSampler> samplers = new ArrayList<>();
    private double limit = farthest;
    private int turn;
    private long work;

    FurtherStates(SearchProblem problem, SplittableRandom ownRandom) {
      start = problem.start;
      known = new ArrayList<>(problem.goals);
      this.ownRandom = ownRandom;
    }

    @Override
    public double @Nullable [] next() {
      if (turn == samplers.size()) {
        samplers.add(sources.get(turn).sampler.fork(ownRandom));
      }
      GoalSampler sampler = samplers.get(turn);
      turn = (turn + 1) % sources.size();
      long before = sampler.work();
      double[] state = sampler.any();
      work += 1 + sampler.work() - before;
      limit *= WIDENING;
      if (state == null || space.distance(start, state) > limit || isAmong(known, state)) {
        return null;
      }
      known.add(state);
      return state;
    }

    @Override
    public long work() {
      return work;
    }
  }

  public boolean isEmpty() {
    return sources.isEmpty();
  }

  /** The recalled experiences whose ends led to a free goal state. */
  public List<Experience> experiences() {
    return experiences;
  }

  /** The free goal states that those led to, however far from the start. */
  public List<double[]> seededStates() {
    return seededStates;
  }

  /**
   * The known states and more, those that can be reached soonest first. Left alone, the solver
   * moves a slow joint as readily as a quick one, so each try keeps every joint within what it can
   * do in a share of the least time so far.
   */
  public List<double[]> quickestStates(
      SearchProblem problem, RateLimits limits, Prover prover, int tries) {
    List<double[]> states = new ArrayList<>(problem.goals);
    seededStates.stream().filter(state -> !isAmong(states, state)).forEach(states::add);
    Comparator<double[]> order =
        Comparator.comparingDouble(state -> problem.leastSeconds(limits, state));
    states.sort(order);
    for (int i = 0; i < tries && !stop.getAsBoolean(); i++) {
      double seconds = problem.leastSeconds(limits, states.get(0)) * random.nextDouble(0.7, 1.1);
      double[] found =
          stateWithin(
              sources.get(i % sources.size()).goal,
              problem.start,
              limits,
              seconds,
              i % 2 == 0 ? states.get(random.nextInt(states.size())) : null);
      if (found != null && keepIfFree(found, states, prover)) {
        states.sort(order);
      }
    }
    return states;
  }

  /** One try, from a seed or else at random. */
  private double @Nullable [] stateWithin(
      Goal goal, double[] start, RateLimits limits, double seconds, double @Nullable [] seed) {
    List<JointGoal.Range> ranges = new ArrayList<>();
    for (int j = 0; j < start.length; j++) {
      double reach = limits.reach(j, seconds);
      ranges.add(new JointGoal.Range(space.group().joints().get(j).name(), start[j], reach, reach));
    }
    try {
      ConstraintSet near = request.path().and(new JointGoal(ranges));
      var sampler = new GoalSampler(request.scene().state(), space, goal, near, random);
      return seed == null ? sampler.any() : sampler.from(seed);
    } catch (PlanningFailure outOfReach) {
      return null;
    }
  }

  /** Adds free states to those of the other goals. Refuses if there are then none at all. */
  void addStates(List<double[]> states, double[] start, Prover prover) throws PlanningFailure {
    int others = states.size();
    for (Source source : sources) {
      consider(source, source.sampler.nearest(), states, start, prover);
    }
    int tries = 0;
    for (; tries < triesWanted(states) && !stop.getAsBoolean(); tries++) {
      for (Source source : sources) {
        consider(source, source.sampler.any(), states, start, prover);
      }
    }
    if (states.isEmpty()) {
      cutShort = tries < FAIR_TRIES;
      throw contact != null
          ? new PlanningFailure(Reason.GOAL_IN_COLLISION, "goal: " + contact.describe(), blocked)
          : sources.get(0).sampler.unreachable();
    }
    // Otherwise a small move around an obstacle could lose to a free swing into another posture.
    double nearest =
        states.stream().mapToDouble(state -> space.distance(start, state)).min().orElseThrow();
    farthest = FARTHER * (nearest + 1);
    states
        .subList(others, states.size())
        .removeIf(state -> space.distance(start, state) > farthest);
  }

  /**
   * Experience knows better postures than chance does, and the search adds more if it needs them.
   */
  private int triesWanted(List<double[]> states) {
    return states.isEmpty() ? MOST_TRIES : experiences.isEmpty() ? EAGER_TRIES : 0;
  }

  /** The first solution, free or not, shows where the hand is to end. */
  private void consider(
      Source source,
      double @Nullable [] found,
      List<double[]> states,
      double[] start,
      Prover prover) {
    if (found == null) {
      return;
    }
    keepIfFree(found, states, prover);
    if (source.reached || source.goal.links().isEmpty()) {
      return;
    }
    source.reached = true;
    List<Experience> seeds = new ArrayList<>(request.hints());
    seeds.addAll(
        library.nearestByHand(request.scene().robot(), request.group(), start, found, recalled));
    for (Experience experience : seeds) {
      JointPath path = experience.path();
      double[] seeded = source.sampler.from(path.point(path.size() - 1));
      if (seeded != null && keepIfFree(seeded, states, prover)) {
        experiences.add(experience);
        seededStates.add(seeded);
      }
    }
  }

  private boolean isAmong(List<double[]> states, double[] state) {
    for (double[] other : states) {
      if (space.distance(other, state) < SAME) {
        return true;
      }
    }
    return false;
  }

  private boolean keepIfFree(double[] state, List<double[]> states, Prover prover) {
    if (isAmong(states, state)) {
      return true;
    }
    Optional<Contact> touching = prover.findContact(state);
    if (contact == null && touching.isPresent()) {
      contact = touching.get();
      blocked = state;
    }
    return touching.isEmpty() && states.add(state);
  }
}
