package rosjava.ert.planning.search;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.constraint.Corridor;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.preparation.GoalSource;

/**
 * What one {@link Search} works with, and the moves that are open to it. The start and the goals
 * are free, and are never written to. One thread only.
 */
public final class Query {
  /** The work between two tries for another goal state. It grows with each one that is found. */
  private static final int GOAL_INTERVAL = 40;

  public final double[] start;

  /** Those that were known at the outset. */
  public final List<double[]> goals;

  final MotionChecker checker;
  public final JointSpace space;
  final SplittableRandom random;
  private final @Nullable Corridor corridor;
  private final @Nullable GoalSource source;
  private @Nullable TreeRecord growth;
  private String name = "";
  private int goalsAdded;
  private long nextGoalAt = GOAL_INTERVAL;

  /**
   * Takes what belongs to this search alone.
   *
   * @param corridor null without path constraints
   * @param source null if all goal states are known
   */
  public Query(
      double[] start,
      List<double[]> goals,
      MotionChecker checker,
      @Nullable Corridor corridor,
      @Nullable GoalSource source,
      SplittableRandom random) {
    this.start = start;
    this.goals = goals;
    this.checker = checker;
    this.space = checker.space();
    this.corridor = corridor;
    this.source = source;
    this.random = random;
  }

  /** Has each move that succeeds from now on noted under a search's name. */
  public void reportTo(@Nullable TreeRecord log, String search) {
    growth = log;
    name = search;
  }

  private TreeNode reached(TreeNode from, TreeNode to) {
    if (growth != null) {
      growth.add(name, from, to);
    }
    return to;
  }

  /** A repeatable measure of the time spent so far. */
  public long work() {
    return checker.work()
        + (corridor == null ? 0 : corridor.work())
        + (source == null ? 0 : source.work());
  }

  /** A part of this problem, between two free states. Its work counts as this one's. */
  public Query between(double[] from, double[] to) {
    Query part = new Query(from, List.of(to), checker, corridor, null, random);
    part.reportTo(growth, name);
    return part;
  }

  /** Whether the straight motion is free and keeps the path constraints. */
  public boolean isFree(double[] from, double[] to) {
    return (corridor == null ? checker : corridor.guard()).isFree(from, to);
  }

  /** Of the goals that were known at the outset. */
  public double[] goalNearest(double[] state) {
    double[] nearest = goals.get(0);
    for (double[] goal : goals.subList(1, goals.size())) {
      nearest = space.distance(goal, state) < space.distance(nearest, state) ? goal : nearest;
    }
    return nearest;
  }

  /** Now and then, another free goal state. */
  double @Nullable [] newGoal() {
    if (source == null || work() < nextGoalAt) {
      return null;
    }
    double[] goal = source.next();
    boolean free = goal != null && isFree(goal, goal);
    goalsAdded += free ? 1 : 0;
    nextGoalAt = work() + GOAL_INTERVAL * (1L + goalsAdded);
    return free ? goal : null;
  }

  /**
   * A descendant of a node at a copy of a state or, under path constraints, near it; null if the
   * way is blocked.
   */
  @Nullable TreeNode stepTo(TreeNode from, double[] state, double phase) {
    if (corridor == null) {
      return checker.isFree(from.state, state)
          ? reached(from, new TreeNode(state.clone(), phase, from))
          : null;
    }
    double[] settled = corridor.settle(state);
    return settled == null ? null : arriveAt(from, settled, phase);
  }

  /** The same for a state that is known to be allowed, and is reached exactly. */
  @Nullable TreeNode arriveAt(TreeNode from, double[] state, double phase) {
    if (corridor == null) {
      return checker.isFree(from.state, state)
          ? reached(from, new TreeNode(state, phase, from))
          : null;
    }
    List<double[]> bridge = corridor.bridge(from.state, state);
    return bridge == null ? null : reached(from, from.followedBy(bridge, phase));
  }

  /**
   * The same through several states.
   *
   * @param exactly whether the last is known to be allowed, and must be reached
   */
  @Nullable TreeNode follow(TreeNode from, List<double[]> states, double phase, boolean exactly) {
    if (corridor == null) {
      // The far end is tested first, since it is the less known.
      for (int i = states.size() - 1; i >= 0; i--) {
        if (!checker.isFree(i == 0 ? from.state : states.get(i - 1), states.get(i))) {
          return null;
        }
      }
      return reached(from, from.followedBy(states, phase));
    }
    TreeNode node = from;
    for (int i = 0; i < states.size() && node != null; i++) {
      node =
          exactly && i == states.size() - 1
              ? arriveAt(node, states.get(i), phase)
              : stepTo(node, states.get(i), phase);
    }
    return node;
  }
}
