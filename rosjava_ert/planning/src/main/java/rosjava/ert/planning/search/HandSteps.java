package rosjava.ert.planning.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.filter.HandPoint;
import rosjava.ert.planning.geometry.LeastSquares;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Rotations;

/**
 * Extends a tree by moving the hand nearly straight, mostly backwards, while the rest of the arm
 * shifts at random. In a shelf almost every random step swings the hand into a board; the way out
 * is to withdraw it. One thread only.
 */
final class HandSteps {
  // The greatest size of each random part of a step, in metres and radians.
  private static final double BACKWARDS = 0.4;
  private static final double SIDEWAYS = 0.12;
  private static final double TURN = 0.85;
  private static final double ARM_SHIFT = 0.5;

  /** Near a singularity a step is cut down to this, in radians. */
  private static final double LONGEST = 1.2;

  /** A radian of the hand's rotation weighs as much as this many metres. */
  private static final double METRES_PER_RADIAN = 0.25;

  private static final double DAMPING = 0.003;
  private static final int STEPS = 2;

  /** In metres a step. */
  private static final double WITHDRAWAL = 0.12;

  private static final int WITHDRAWAL_STEPS = 5;

  private final Query query;
  private final HandPoint hand;
  private final LeastSquares solver = new LeastSquares(DAMPING);
  private final double[][] columns;
  private final double[] twist = new double[6];
  private final double[] move;

  /** Joints with a short range move less. */
  private final double[] mobility;

  HandSteps(Query query) {
    this.query = query;
    hand = new HandPoint(query.checker.filters());
    columns = new double[query.space.size()][6];
    move = new double[columns.length];
    mobility = new double[columns.length];
    for (int j = 0; j < mobility.length; j++) {
      mobility[j] = Math.min(1, (query.space.upper(j) - query.space.lower(j)) / 2);
    }
  }

  /** Takes a few steps with one random twist; returns the last node added, if any. */
  @Nullable TreeNode extend(Tree tree) {
    return walk(
        tree,
        BACKWARDS * query.random.nextDouble(),
        Math.sqrt(query.random.nextDouble()),
        ARM_SHIFT,
        STEPS);
  }

  /** Draws the hand straight back for as long as that is free: the likeliest way out of a goal. */
  @Nullable TreeNode withdraw(Tree tree) {
    return walk(tree, WITHDRAWAL, 0, 0, WITHDRAWAL_STEPS);
  }

  private Transform poseAt(double[] state) {
    hand.place(state);
    return hand.pose();
  }

  /**
   * The task-space morph. From a state, the hand is to do what it did between two others, as seen
   * from the hand itself. One step of Newton's method moves the joint-space guess towards that.
   */
  double[] morph(double[] from, double[] before, double[] after, double[] guess) {
    Transform target = poseAt(from).compose(poseAt(before).inverse().compose(poseAt(after)));
    Transform pose = poseAt(guess);
    Vec3 away = target.translation().minus(pose.translation());
    Vec3 turn = Rotations.vectorOf(target.compose(pose.inverse()));
    for (int axis = 0; axis < 3; axis++) {
      twist[axis] = away.get(axis);
      twist[3 + axis] = METRES_PER_RADIAN * turn.get(axis);
    }
    return follow(guess, 0);
  }

  private @Nullable TreeNode walk(Tree tree, double back, double spread, double shift, int steps) {
    TreeNode node = tree.pickLeastOfFew(query.random);
    hand.place(node.state);
    for (int axis = 0; axis < 3; axis++) {
      twist[axis] = spread * SIDEWAYS * uniform() - back * hand.forwards(axis);
      twist[3 + axis] = spread * TURN * METRES_PER_RADIAN * uniform();
    }
    TreeNode added = null;
    for (int step = 0; step < steps; step++) {
      if (step > 0) {
        hand.place(node.state);
      }
      TreeNode next = query.stepTo(node, follow(node.state, shift), node.phase);
      if (next == null) {
        break;
      }
      node = tree.add(next);
      added = node;
    }
    return added;
  }

  /** The state that gives the hand the twist, to first order, from where it was placed. */
  private double[] follow(double[] from, double shift) {
    hand.jacobian(columns);
    for (int j = 0; j < move.length; j++) {
      move[j] = shift * uniform();
      for (int row = 0; row < 6; row++) {
        columns[j][row] *= row < 3 ? mobility[j] : mobility[j] * METRES_PER_RADIAN;
      }
    }
    solver.correct(columns, twist, move);
    if (holdJointsAtLimits(from)) {
      solver.correct(columns, twist, move);
    }
    double squared = 0;
    for (double value : move) {
      squared += value * value;
    }
    double scale = Math.min(1, LONGEST / Math.sqrt(squared));
    double[] state = new double[move.length];
    for (int j = 0; j < state.length; j++) {
      state[j] = query.space.confine(j, from[j] + scale * mobility[j] * move[j]);
    }
    return state;
  }

  /**
   * Takes out the joints that the move would drive past a limit, so the others can make up for
   * them.
   */
  private boolean holdJointsAtLimits(double[] from) {
    boolean any = false;
    for (int j = 0; j < move.length; j++) {
      double position = from[j] + mobility[j] * move[j];
      if (!query.space.wraps(j) && query.space.confine(j, position) != position) {
        move[j] = 0;
        Arrays.fill(columns[j], 0);
        any = true;
      }
    }
    return any;
  }

  private double uniform() {
    return 2 * query.random.nextDouble() - 1;
  }
}
