package rosjava.ert.planning.optimise;

import java.util.Arrays;
import rosjava.ert.planning.collision.filter.Proximity;

/**
 * The instants at which a spline is looked at, evenly spread over the robot's travel, and the sum
 * of the squared penalties that have been laid on each. One thread only.
 */
final class SplineSamples {
  private static final int LANES = Proximity.LANES;
  private static final int PROBES_PER_SPAN = 4;

  /** A longer motion is sampled more sparsely, and left to the proof. */
  private static final int MOST = 1024;

  /** A whole number of batches. */
  final int count;

  /** The robot's travel between two samples, in metres. */
  final double spacing;

  /** As {@link Proximity#survey} takes them. */
  final float[] states;

  private final int joints;
  private final int[] spans;
  private final double[] weights;
  private final boolean[] penalised;
  private final double[] gradients;
  private final double[] curvatures;
  private double sum;

  /** The levers say how far a unit move of each joint takes the robot. */
  SplineSamples(TimedSpline spline, double[] levers, double wantedSpacing) {
    joints = spline.joints;
    Knots knots = spline.knots;
    double[] shares = new double[knots.spans() * PROBES_PER_SPAN + 1];
    for (int i = 1; i < shares.length; i++) {
      int span = (i - 1) / PROBES_PER_SPAN;
      shares[i] = shares[i - 1] + (knots.start(span + 1) - knots.start(span)) / PROBES_PER_SPAN;
    }
    double[] travels = travelsTo(shares, spline, levers);
    double travel = travels[travels.length - 1];
    count = LANES * (1 + (int) Math.min(travel / wantedSpacing, MOST - 1) / LANES);
    spacing = travel / (count + 1);
    states = new float[count * joints];
    spans = new int[count];
    weights = new double[count * Knots.ORDER];
    penalised = new boolean[count];
    gradients = new double[count * joints];
    curvatures = new double[count * joints * joints];
    for (int sample = 0, probe = 1; sample < count; sample++) {
      while (travels[probe] < fromStart(sample)) {
        probe++;
      }
      double beyond = (travels[probe] - fromStart(sample)) / (travels[probe] - travels[probe - 1]);
      double share = shares[probe] - beyond * (shares[probe] - shares[probe - 1]);
      spans[sample] = (probe - 1) / PROBES_PER_SPAN;
      knots.weigh(spans[sample], share, 0, weights, sample * Knots.ORDER);
    }
  }

  private static double[] travelsTo(double[] shares, TimedSpline spline, double[] levers) {
    double[] travels = new double[shares.length];
    double[] scratch = new double[Knots.ORDER];
    double[] before = Arrays.copyOf(spline.controls, spline.joints);
    double[] here = new double[spline.joints];
    for (int i = 1; i < shares.length; i++) {
      spline.evaluate(shares[i], 0, scratch, here);
      double squared = 1e-12;
      for (int j = 0; j < here.length; j++) {
        double move = levers[j] * (here[j] - before[j]);
        squared += move * move;
        before[j] = here[j];
      }
      travels[i] = travels[i - 1] + Math.sqrt(squared);
    }
    return travels;
  }

  /** The travel from the start to a sample, in metres. */
  double fromStart(int sample) {
    return (sample + 1) * spacing;
  }

  double toGoal(int sample) {
    return (count - sample) * spacing;
  }

  /** Works out the states of a spline with the same knots, and forgets the penalties. */
  void place(TimedSpline spline) {
    double[] c = spline.controls;
    for (int sample = 0; sample < count; sample++) {
      double w0 = weights[sample * Knots.ORDER];
      double w1 = weights[sample * Knots.ORDER + 1];
      double w2 = weights[sample * Knots.ORDER + 2];
      double w3 = weights[sample * Knots.ORDER + 3];
      for (int j = 0, at = spans[sample] * joints, out = slot(sample); j < joints; j++, at++) {
        states[out + j * LANES] =
            (float)
                (w0 * c[at]
                    + w1 * c[at + joints]
                    + w2 * c[at + 2 * joints]
                    + w3 * c[at + 3 * joints]);
      }
    }
    Arrays.fill(penalised, false);
    sum = 0;
  }

  void copyState(int sample, double[] out) {
    for (int j = 0; j < joints; j++) {
      out[j] = states[slot(sample) + j * LANES];
    }
  }

  private int slot(int sample) {
    return sample / LANES * LANES * joints + sample % LANES;
  }

  /**
   * Lays a spring on a sample, whose stiffness is given for a metre of travel.
   *
   * @param row how much of the shortfall a unit move of each joint makes up
   */
  void penalise(int sample, double shortfall, double stiffness, double[] row) {
    int gradient = sample * joints;
    int curvature = gradient * joints;
    if (!penalised[sample]) {
      penalised[sample] = true;
      Arrays.fill(gradients, gradient, gradient + joints, 0);
      Arrays.fill(curvatures, curvature, curvature + joints * joints, 0);
    }
    double own = stiffness * spacing;
    sum += own * shortfall * shortfall / 2;
    for (int j = 0; j < joints; j++, curvature += joints) {
      double factor = own * row[j];
      gradients[gradient + j] -= factor * shortfall;
      for (int k = 0; k < joints; k++) {
        curvatures[curvature + k] += factor * row[k];
      }
    }
  }

  double penalty() {
    return sum;
  }

  void addTo(NewtonSystem system) {
    for (int sample = 0; sample < count; sample++) {
      for (int a = 0; penalised[sample] && a < Knots.ORDER; a++) {
        addRows(system, sample, a);
      }
    }
  }

  /** The rows of one of the four control points that a sample depends on. */
  private void addRows(NewtonSystem system, int sample, int control) {
    double[] band = system.band;
    int first = spans[sample] * joints;
    double weight = weights[sample * Knots.ORDER + control];
    for (int j = 0; j < joints; j++) {
      int index = first + control * joints + j;
      int curvature = (sample * joints + j) * joints;
      system.gradient[index] += weight * gradients[sample * joints + j];
      for (int other = 0, entry = system.row(index) + first;
          other <= control;
          other++, entry += joints) {
        double product = weight * weights[sample * Knots.ORDER + other];
        for (int k = 0, end = other == control ? j + 1 : joints; k < end; k++) {
          band[entry + k] += product * curvatures[curvature + k];
        }
      }
    }
  }
}
