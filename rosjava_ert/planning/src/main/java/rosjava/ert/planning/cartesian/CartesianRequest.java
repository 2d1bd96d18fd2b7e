package rosjava.ert.planning.cartesian;

import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.SpeedLimit;
import rosjava.ert.planning.scene.Scene;

/**
 * A frame of the robot is to move in straight lines, turning evenly on the way.
 *
 * @param scene its robot state is the start
 * @param waypoints poses of {@code tool} in the planning frame, without the start
 * @param maxStep the longest step between two solved states, in metres; it may turn by 3.5 times as
 *     many radians
 * @param avoidCollisions if false, the result is proven only to keep the limits and the path
 *     constraints
 * @param speedLimit caps the speed of a frame, on top of the scaling factors
 */
public record CartesianRequest(
    Scene scene,
    Group group,
    Anchor tool,
    List<Transform> waypoints,
    double maxStep,
    boolean avoidCollisions,
    ConstraintSet path,
    double velocityScale,
    double accelerationScale,
    Optional<SpeedLimit> speedLimit) {
  public CartesianRequest {
    waypoints = List.copyOf(waypoints);
    if (!(maxStep > 0)) {
      throw new IllegalArgumentException("max_step is " + maxStep + "; it must be above 0");
    }
  }

  /** One line that avoids collisions, in steps of a centimetre. */
  public static CartesianRequest line(
      Scene scene,
      Group group,
      Anchor tool,
      Transform target,
      ConstraintSet path,
      double velocityScale,
      double accelerationScale) {
    return new CartesianRequest(
        scene,
        group,
        tool,
        List.of(target),
        0.01,
        true,
        path,
        velocityScale,
        accelerationScale,
        Optional.empty());
  }
}
