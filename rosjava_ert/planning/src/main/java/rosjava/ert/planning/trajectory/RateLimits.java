package rosjava.ert.planning.trajectory;

import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;

/** The velocity, acceleration and jerk that each joint of a group may use. Immutable. */
public final class RateLimits {
  final double[] velocities;
  final double[] accelerations;

  /** Infinite for a joint without a limit. As in MoveIt, no scaling factor bears on them. */
  final double[] jerks;

  final double accelerationScale;

  /** Where a joint may brake less hard than it may speed up, it does both that gently. */
  public RateLimits(Group group, double velocityScale, double accelerationScale) {
    this.accelerationScale = accelerationScale;
    velocities = new double[group.size()];
    accelerations = new double[group.size()];
    jerks = new double[group.size()];
    for (int j = 0; j < velocities.length; j++) {
      Joint.Limits limits = group.joints().get(j).limits();
      velocities[j] = velocityScale * limits.velocity();
      accelerations[j] = accelerationScale * Math.min(limits.acceleration(), limits.deceleration());
      jerks[j] = limits.jerk();
    }
  }

  /** What binds a trajectory from elsewhere: our defaults for limits that nobody gave do not. */
  static RateLimits given(Group group) {
    var given = new RateLimits(group, 1, 1);
    for (int j = 0; j < group.size(); j++) {
      Joint.Limits limits = group.joints().get(j).limits();
      given.velocities[j] = limits.velocityGiven() ? limits.velocity() : Double.POSITIVE_INFINITY;
      given.accelerations[j] =
          limits.accelerationGiven()
              ? Math.max(limits.acceleration(), limits.deceleration())
              : Double.POSITIVE_INFINITY;
    }
    return given;
  }

  /** The limit on a joint's velocity (derivative 1), acceleration (2) or jerk (3). */
  public double of(int derivative, int joint) {
    return (derivative == 1 ? velocities : derivative == 2 ? accelerations : jerks)[joint];
  }

  /** Whether any joint has a limit on its jerk. */
  public boolean boundJerk() {
    for (double jerk : jerks) {
      if (jerk < Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  /** The longest that a joint takes to build up its full acceleration, in seconds. */
  public double rampSeconds() {
    double longest = 0;
    for (int j = 0; j < jerks.length; j++) {
      longest = Math.max(longest, accelerations[j] / jerks[j]);
    }
    return longest;
  }

  /** No motion from rest to rest between two states is quicker than this. */
  public double leastSeconds(JointSpace space, double[] from, double[] to) {
    double slowest = 0;
    for (int j = 0; j < from.length; j++) {
      slowest = Math.max(slowest, seconds(j, space.difference(j, from[j], to[j])));
    }
    return slowest;
  }

  /** The least time that a joint needs for a move from rest to rest. */
  public double seconds(int joint, double move) {
    double speedingUp = velocities[joint] / accelerations[joint];
    return Math.abs(move) < velocities[joint] * speedingUp
        ? 2 * Math.sqrt(Math.abs(move) / accelerations[joint])
        : Math.abs(move) / velocities[joint] + speedingUp;
  }

  /** The farthest that a joint gets from rest to rest in so many seconds. */
  public double reach(int joint, double seconds) {
    double speed = Math.min(velocities[joint], accelerations[joint] * seconds / 2);
    return speed * (seconds - speed / accelerations[joint]);
  }
}
