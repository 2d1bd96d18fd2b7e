package rosjava.ert.planning.search;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

/**
 * An experience as a function of phase, which grows from 0 to 1 with the distance along it, and the
 * morphing of its pieces (Algorithms 1 and 2 of the paper). Immutable.
 */
final class Prior {
  private final JointSpace space;
  private final List<double[]> points;
  private final double[] phases;
  private final double[] goal;
  private final JointPath experience;

  private Prior(
      JointSpace space,
      List<double[]> points,
      double[] phases,
      double[] goal,
      JointPath experience) {
    this.experience = experience;
    this.goal = goal;
    this.space = space;
    this.points = points;
    this.phases = phases;
  }

  /** The paper's mapped experience: shifted onto the start and sheared onto the nearest goal. */
  static Prior mapped(
      JointPath experience, JointSpace space, double[] start, List<double[]> goals) {
    List<double[]> points = experience.points();
    int last = points.size() - 1;
    double[] phases = new double[points.size()];
    for (int i = 1; i <= last; i++) {
      phases[i] = phases[i - 1] + space.distance(points.get(i - 1), points.get(i)) + 1e-9;
    }
    double[] goal = goals.get(0);
    for (double[] other : goals) {
      goal =
          space.distance(other, points.get(last)) < space.distance(goal, points.get(last))
              ? other
              : goal;
    }
    for (int i = 1; i <= last; i++) {
      phases[i] /= phases[last];
    }
    for (int j = 0; j < space.size(); j++) {
      double shift = space.difference(j, points.get(0)[j], start[j]);
      double shear = space.difference(j, points.get(last)[j] + shift, goal[j]);
      for (int i = 0; i <= last; i++) {
        points.get(i)[j] += shift + phases[i] * shear;
      }
    }
    return new Prior(space, points, phases, goal, experience);
  }

  /** The goal that it was mapped onto. */
  double[] goal() {
    return goal;
  }

  /** The state of the experience itself, before it was mapped. */
  double[] originalAt(double phase) {
    int i = edgeAt(phase);
    double share = (phase - phases[i - 1]) / (phases[i] - phases[i - 1]);
    double[] state = experience.point(i - 1);
    for (int j = 0; j < state.length; j++) {
      state[j] += share * (experience.get(i, j) - state[j]);
    }
    return state;
  }

  /** How far a node is from it, at the node's phase. */
  double distanceTo(TreeNode node) {
    double[] state = new double[space.size()];
    accumulate(node.phase, 1, state);
    return space.distance(state, node.state);
  }

  /** The index of the point that ends the edge with this phase. */
  private int edgeAt(double phase) {
    int i = 1;
    while (i < phases.length - 1 && phases[i] < phase) {
      i++;
    }
    return i;
  }

  /** Adds {@code sign} times its state at a phase to {@code sum}. */
  private void accumulate(double phase, double sign, double[] sum) {
    int i = edgeAt(phase);
    double share = (phase - phases[i - 1]) / (phases[i] - phases[i - 1]);
    double[] before = points.get(i - 1);
    double[] after = points.get(i);
    for (int j = 0; j < sum.length; j++) {
      sum[j] += sign * (before[j] + share * (after[j] - before[j]));
    }
  }

  /** The shear that takes the piece that begins at one node to another. */
  double[] shearBetween(TreeNode from, TreeNode to) {
    double[] shear = from.state.clone();
    accumulate(to.phase, 1, shear);
    accumulate(from.phase, -1, shear);
    for (int j = 0; j < shear.length; j++) {
      shear[j] = space.difference(j, shear[j], to.state[j]);
    }
    return shear;
  }

  /**
   * MORPH_SEGMENT: the piece between a node's phase and another, shifted to begin at the node and
   * sheared. Returns its corners and its end, kept within the joint limits.
   */
  List<double[]> morph(TreeNode from, double toPhase, double[] shear) {
    List<double[]> states = new ArrayList<>();
    for (int k = 0; k < phases.length; k++) {
      double phase = phases[toPhase > from.phase ? k : phases.length - 1 - k];
      if ((phase - from.phase) * (toPhase - phase) > 0) {
        states.add(morphAt(from, phase, (phase - from.phase) / (toPhase - from.phase), shear));
      }
    }
    states.add(morphAt(from, toPhase, 1, shear));
    return states;
  }

  /**
   * One state of a morphed piece; {@code rho} is the share of the shear that has built up there.
   */
  double[] morphAt(TreeNode from, double phase, double rho, double[] shear) {
    double[] state = from.state.clone();
    accumulate(phase, 1, state);
    accumulate(from.phase, -1, state);
    for (int j = 0; j < state.length; j++) {
      state[j] = space.confine(j, state[j] + rho * shear[j]);
    }
    return state;
  }
}
