package rosjava.ert.planning.preparation;

import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Waypoint;

/** The time in which a moving start takes its acceleration back, and the states that allow it. */
public final class StartRamp {
  /** In seconds: the least time in which the acceleration builds up at either end. */
  public static final double LEAST_RAMP = 0.02;

  /** In seconds: after the ramp, a moving start gets a span about this short, to brake in. */
  public static final double FIRST_SPAN = 0.08;

  private StartRamp() {}

  /**
   * Whether a state keeps the velocity limits until its acceleration has been taken back, and
   * leaves a spline room to stop short of the position limits.
   */
  public static boolean canStartFrom(Waypoint state, JointSpace space, RateLimits limits) {
    double[] positions = state.positions();
    double[] velocities = state.velocities();
    double[] accelerations = state.accelerations();
    double ramp = ramp(accelerations, limits);
    for (int j = 0; j < velocities.length; j++) {
      double speed = Math.abs(velocities[j]);
      double fastest = Math.max(speed, Math.abs(velocities[j] + accelerations[j] * ramp));
      double room =
          velocities[j] > 0 ? space.upper(j) - positions[j] : positions[j] - space.lower(j);
      double braking = fastest * (fastest / (2 * limits.of(2, j)) + ramp + FIRST_SPAN / 2);
      if (fastest > limits.of(1, j) * (1 + 2e-5)
          || (!space.wraps(j) && speed > 0 && braking > room)) {
        return false;
      }
    }
    return true;
  }

  public static double ramp(double[] accelerations, RateLimits limits) {
    double ramp = LEAST_RAMP;
    for (int j = 0; j < accelerations.length; j++) {
      ramp =
          Math.max(ramp, Math.max(limits.of(2, j), Math.abs(accelerations[j])) / limits.of(3, j));
    }
    return ramp;
  }
}
