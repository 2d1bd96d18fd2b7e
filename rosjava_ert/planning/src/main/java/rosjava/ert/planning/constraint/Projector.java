package rosjava.ert.planning.constraint;

import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.kinematics.NormalEquations;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;

/**
 * Moves a configuration to a nearby one that keeps some link constraints and joint ranges: the core
 * of our inverse kinematics. It is the Levenberg-Marquardt method with a damping that shrinks with
 * the error (Sugihara, 2011), so it is steady at singularities and quick near a solution. A joint
 * that presses against the end of its range is held still for that step. One thread only.
 */
public final class Projector {
  private static final int MOST_STEPS = 80;
  private static final double DAMPING_PER_SQUARED_ERROR = 0.05;
  private static final double LEAST_DAMPING = 1e-10;

  /** Any stiffer, and the damping would keep a slow joint from arriving. */
  private static final double STIFFEST = 100;

  /** In metres. */
  private static final double PRECISION = 1e-7;

  /** A fresh seed is a better bet than a run that fails this often to gain a tenth. */
  private static final int PATIENCE = 4;

  private final ConstraintMeasures measures;
  private final JointBox box;
  private final NormalEquations equations;
  private final double[] stiffness;
  private final double[] held;
  private final double[] move;
  private long steps;

  public Projector(ConstraintMeasures measures, JointBox box) {
    this.measures = measures;
    this.box = box;
    JointSpace space = box.space();
    equations = new NormalEquations(space.size());
    held = new double[space.size()];
    move = new double[space.size()];
    stiffness = new double[space.size()];
    // A joint with a short range, such as a torso lift, moves less.
    Arrays.setAll(stiffness, j -> Math.max(1, 2 / (space.upper(j) - space.lower(j) + 1e-6)));
  }

  /**
   * Has each joint take part in a move by its speed, so that a slow one moves only where the others
   * cannot do its work. Returns this object.
   */
  public Projector sparingSlowJoints() {
    List<Joint> joints = box.space().group().joints();
    for (int j = 0; j < stiffness.length; j++) {
      double speed = joints.get(j).limits().velocity();
      stiffness[j] = Math.max(stiffness[j], Math.min(STIFFEST, 1 / (speed * speed)));
    }
    return this;
  }

  /** How many steps it has taken so far: a repeatable measure of time. */
  public long steps() {
    return steps;
  }

  /**
   * Changes the state in place, and says whether it arrived.
   *
   * @param shares for each constraint, the part of it to aim for: 0 is its middle, 1 all of it
   */
  public boolean project(double[] state, double[] shares) {
    Arrays.setAll(state, j -> box.confine(j, state[j]));
    double best = Double.POSITIVE_INFINITY;
    int failures = 0;
    for (int step = 0; step < MOST_STEPS && failures < PATIENCE; step++) {
      steps++;
      measures.place(state);
      equations.clear();
      for (int i = 0; i < shares.length; i++) {
        measures.pull(i, shares[i], move, equations);
      }
      double error = equations.squaredError();
      if (error < PRECISION * PRECISION) {
        return true;
      } else if (!Double.isFinite(error)) {
        return false;
      }
      failures += error < 0.81 * best ? 0 : 1;
      best = Math.min(best, error);
      advance(state, LEAST_DAMPING + DAMPING_PER_SQUARED_ERROR * error);
    }
    return false;
  }

  private void advance(double[] state, double damping) {
    System.arraycopy(stiffness, 0, held, 0, held.length);
    for (boolean again = true; again; ) {
      equations.solve(damping, held, move);
      again = false;
      for (int j = 0; j < state.length; j++) {
        if (Math.abs(move[j]) > 1e-9
            && Math.abs(box.confine(j, state[j] + move[j]) - state[j]) < 1e-12) {
          held[j] = Double.POSITIVE_INFINITY;
          again = true;
        }
      }
    }
    for (int j = 0; j < state.length; j++) {
      state[j] = box.confine(j, state[j] + move[j]);
    }
  }
}
