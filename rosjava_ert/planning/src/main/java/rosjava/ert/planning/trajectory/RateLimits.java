package rosjava.ert.planning.trajectory;

import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;

/** The velocity and acceleration that each joint of a group may use. Immutable. */
public final class RateLimits {
  final double[] velocities;
  final double[] accelerations;
  final double accelerationScale;

  public RateLimits(Group group, double velocityScale, double accelerationScale) {
    this.accelerationScale = accelerationScale;
    velocities = new double[group.size()];
    accelerations = new double[group.size()];
    for (int j = 0; j < velocities.length; j++) {
      Joint.Limits limits = group.joints().get(j).limits();
      velocities[j] = velocityScale * limits.velocity();
      accelerations[j] = accelerationScale * limits.acceleration();
    }
  }
}
