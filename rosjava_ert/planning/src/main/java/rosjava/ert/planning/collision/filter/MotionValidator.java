package rosjava.ert.planning.collision.filter;

import rosjava.ert.planning.model.JointSpace;

/** Judges short motions quickly, by samples; only a proof is final. One thread only. */
public interface MotionValidator {
  JointSpace space();

  /** Tests the short way between two states, {@code to} included and {@code from} assumed free. */
  boolean isFree(double[] from, double[] to);

  /** Tests the parabola from one state to another that has its control point at a corner. */
  boolean isFree(double[] from, double[] corner, double[] to);
}
