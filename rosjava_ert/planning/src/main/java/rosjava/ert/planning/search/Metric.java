package rosjava.ert.planning.search;

import rosjava.ert.planning.model.JointSpace;

/** Euclidean distance with a weight for each joint. Continuous joints wrap. Immutable. */
final class Metric {
  final float[] halfPeriods;
  private final JointSpace space;
  private final double[] weights;

  private Metric(JointSpace space, double[] weights) {
    this.space = space;
    this.weights = weights;
    halfPeriods = new float[weights.length];
    for (int j = 0; j < weights.length; j++) {
      halfPeriods[j] = space.wraps(j) ? (float) (Math.PI * weights[j]) : 0;
    }
  }

  static Metric plain(JointSpace space) {
    double[] weights = new double[space.size()];
    java.util.Arrays.fill(weights, 1);
    return new Metric(space, weights);
  }

  /** Joints that move the robot's body farther weigh more. */
  static Metric byLever(Query query) {
    double[] weights = new double[query.space.size()];
    for (int j = 0; j < weights.length; j++) {
      weights[j] = Math.pow(Math.max(0.05, query.checker.filters().lever(j)), Tune.POWER);
    }
    return new Metric(query.space, weights);
  }

  double weight(int joint) {
    return weights[joint];
  }

  float coordinate(double[] state, int joint) {
    return (float)
        (weights[joint] * (space.wraps(joint) ? JointSpace.wrap(state[joint]) : state[joint]));
  }

  double distance(double[] from, double[] to) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      double d = weights[j] * space.difference(j, from[j], to[j]);
      sum += d * d;
    }
    return Math.sqrt(sum);
  }
}
