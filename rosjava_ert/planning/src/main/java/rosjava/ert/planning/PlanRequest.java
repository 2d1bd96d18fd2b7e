package rosjava.ert.planning;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * One planning problem.
 *
 * @param scene its robot state is the start
 * @param goals alternatives; reaching one is enough
 * @param path holds all along the motion, both ends included
 * @param velocityScale the share of each velocity limit to use, in (0, 1]
 * @param accelerationScale the share of each acceleration limit to use, in (0, 1]
 * @param speedLimit caps the speed of a frame, on top of the scaling factors
 * @param hints experiences to try before the library's
 */
public record PlanRequest(
    Scene scene,
    Group group,
    List<Goal> goals,
    ConstraintSet path,
    PlannerId planner,
    Duration timeout,
    double velocityScale,
    double accelerationScale,
    Optional<SpeedLimit> speedLimit,
    List<Experience> hints) {
  public PlanRequest {
    hints = List.copyOf(hints);
    goals = List.copyOf(goals);
    if (!(velocityScale > 0
        && velocityScale <= 1
        && accelerationScale > 0
        && accelerationScale <= 1)) {
      throw new IllegalArgumentException(
          "scaling factors must be in (0, 1], not " + velocityScale + " and " + accelerationScale);
    }
  }

  /** A problem without hints or a speed limit. */
  public PlanRequest(
      Scene scene,
      Group group,
      List<Goal> goals,
      ConstraintSet path,
      PlannerId planner,
      Duration timeout,
      double velocityScale,
      double accelerationScale) {
    this(
        scene,
        group,
        goals,
        path,
        planner,
        timeout,
        velocityScale,
        accelerationScale,
        Optional.empty(),
        List.of());
  }

  /** A problem without path constraints either. */
  public PlanRequest(
      Scene scene,
      Group group,
      List<? extends Goal> goals,
      PlannerId planner,
      Duration timeout,
      double velocityScale,
      double accelerationScale) {
    this(
        scene,
        group,
        List.copyOf(goals),
        ConstraintSet.NONE,
        planner,
        timeout,
        velocityScale,
        accelerationScale);
  }

  public PlanRequest withPath(ConstraintSet value) {
    return new PlanRequest(
        scene,
        group,
        goals,
        value,
        planner,
        timeout,
        velocityScale,
        accelerationScale,
        speedLimit,
        hints);
  }

  public PlanRequest withGoals(List<? extends Goal> value) {
    return new PlanRequest(
        scene,
        group,
        List.copyOf(value),
        path,
        planner,
        timeout,
        velocityScale,
        accelerationScale,
        speedLimit,
        hints);
  }

  public PlanRequest withSearch(PlannerId newPlanner, Duration newTimeout) {
    return new PlanRequest(
        scene,
        group,
        goals,
        path,
        newPlanner,
        newTimeout,
        velocityScale,
        accelerationScale,
        speedLimit,
        hints);
  }

  /** The same problem, with what is left of a motion that was stopped as its hint. */
  public PlanRequest withInterrupted(Trajectory motion) {
    return new PlanRequest(
        scene,
        group,
        goals,
        path,
        planner,
        timeout,
        velocityScale,
        accelerationScale,
        speedLimit,
        Interruption.remainder(motion, this));
  }
}
