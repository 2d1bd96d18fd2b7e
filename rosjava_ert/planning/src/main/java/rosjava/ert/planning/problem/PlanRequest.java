package rosjava.ert.planning.problem;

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
 * @param leadIn for a start that is moving, a way from it to rest; see {@link #withLeadIn}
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
    List<Experience> hints,
    Optional<Trajectory> leadIn) {

  /** At this share of the limits a reach takes about a day. */
  public static final double SMALLEST_SCALE = 1e-4;

  /** With no more planning time, the usual optimisation would be cut off before it converges. */
  public static final Duration URGENT = Duration.ofMillis(10);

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

  /** A problem that starts at rest. */
  public PlanRequest(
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
    this(
        scene,
        group,
        goals,
        path,
        planner,
        timeout,
        velocityScale,
        accelerationScale,
        speedLimit,
        hints,
        Optional.empty());
  }

  /** The same without hints or a speed limit. */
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
        hints,
        leadIn);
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
        hints,
        leadIn);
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
        hints,
        leadIn);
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
        InterruptedMotion.remainder(motion, this),
        leadIn);
  }

  /** Where there is a lead-in, that keeps its say over the group's joints. */
  public PlanRequest withScene(Scene value) {
    return with(value, leadIn);
  }

  /**
   * The same problem from a moving state. The result begins with the lead-in's first point, and
   * follows the lead-in only for as long as it must.
   *
   * @param motion of the group's joints, with velocities and accelerations, from time 0 to rest;
   *     its far part may be blocked
   */
  public PlanRequest withLeadIn(Trajectory motion) {
    MovingStarts.requireUsable(motion, group);
    return with(scene, Optional.of(motion));
  }

  /**
   * The same problem from a state with these velocities of the group's joints.
   *
   * @throws IllegalArgumentException if one is not finite, or is past its joint's limit
   */
  public PlanRequest withStartVelocities(double[] velocities) {
    return withLeadIn(
        MovingStarts.braking(group, scene.state().positions(group.jointNames()), velocities));
  }

  /** The same problem from rest in another configuration of the group. */
  public PlanRequest restingAt(double[] positions) {
    return with(
        scene.withState(scene.state().with(group.jointNames(), positions)), Optional.empty());
  }

  public boolean startsAtRest() {
    return leadIn.isEmpty();
  }

  /** Whether it is for a moving arm, and has only {@link #URGENT} time. */
  public boolean isUrgent() {
    return !startsAtRest() && timeout.compareTo(URGENT) <= 0;
  }

  /** A lead-in that goes nowhere only sets the start. */
  private PlanRequest with(Scene newScene, Optional<Trajectory> motion) {
    return new PlanRequest(
        motion
            .map(
                lead ->
                    newScene.withState(
                        newScene.state().with(lead.jointNames(), lead.first().positions())))
            .orElse(newScene),
        group,
        goals,
        path,
        planner,
        timeout,
        velocityScale,
        accelerationScale,
        speedLimit,
        hints,
        motion.filter(MovingStarts::isMoving));
  }
}
