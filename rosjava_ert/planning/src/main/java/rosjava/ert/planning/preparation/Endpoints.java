package rosjava.ert.planning.preparation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import rosjava.ert.planning.collision.proof.Contact;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.constraint.JointBox;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.trajectory.RateLimits;

/** Turns a request's start and goals into free configurations, or says why there are none. */
public final class Endpoints {
  /** How far noise or gravity may have left a joint past its limit, in radians and in metres. */
  private static final double ANGLE_EXCESS = 0.1;

  private static final double LENGTH_EXCESS = 0.02;

  private static final int GOAL_SAMPLES = 100;

  private final PlanRequest request;
  private final JointSpace space;
  private final Prover prover;
  private final double[] start;

  public Endpoints(PlanRequest request, JointSpace space, Prover prover) {
    this.request = request;
    this.space = space;
    this.prover = prover;
    start = request.scene().state().positions(space.group().jointNames());
  }

  public static RateLimits rateLimits(Group group, double velocityScale, double accelerationScale)
      throws PlanningFailure {
    if (!(Math.min(velocityScale, accelerationScale) >= PlanRequest.SMALLEST_SCALE)) {
      throw new PlanningFailure(
          Reason.TOO_SLOW,
          "the velocity is scaled by %s and the acceleration by %s; the least scaling factor is %s"
              .formatted(velocityScale, accelerationScale, PlanRequest.SMALLEST_SCALE));
    }
    return new RateLimits(group, velocityScale, accelerationScale);
  }

  public static void requireNearLimits(JointSpace space, double[] start) throws PlanningFailure {
    for (int j = 0; j < start.length; j++) {
      Joint joint = space.group().joints().get(j);
      double excess = joint.type() == Joint.Type.PRISMATIC ? LENGTH_EXCESS : ANGLE_EXCESS;
      if (start[j] < joint.limits().lower() - excess
          || start[j] > joint.limits().upper() + excess) {
        throw new PlanningFailure(
            Reason.START_OUT_OF_LIMITS,
            "start state: "
                + JointRanges.pastLimit(joint, start[j])
                + "; check the source of the joint states");
      }
    }
  }

  public double[] start() throws PlanningFailure {
    requireNearLimits(space, start);
    Optional<Contact> contact = prover.findContact(start);
    if (contact.isPresent()) {
      throw new PlanningFailure(
          Reason.START_IN_COLLISION, "start state: " + contact.get().describe(), start);
    }
    return start;
  }

  /** At least one state, the nearest first. A malformed goal is refused even beside good ones. */
  public List<double[]> goals(PoseGoals poses, SplittableRandom random) throws PlanningFailure {
    List<double[]> states = new ArrayList<>();
    PlanningFailure first = null;
    for (Goal goal : request.goals()) {
      try {
        if (goal.ranges().isEmpty() && goal.links().isEmpty()) {
          throw new PlanningFailure(Reason.GOAL_MALFORMED, "a goal has no constraints");
        } else if (goal.links().isEmpty() && request.path().links().isEmpty()) {
          states.add(stateFor(goal, random));
        } else {
          poses.add(goal);
        }
      } catch (PlanningFailure refusal) {
        if (refusal.reason == Reason.GOAL_MALFORMED) {
          throw refusal;
        }
        first = first == null ? refusal : first;
      }
    }
    if (!poses.isEmpty()) {
      poses.addStates(states, start, prover);
    }
    if (states.isEmpty()) {
      throw first != null
          ? first
          : new PlanningFailure(Reason.GOAL_MALFORMED, "the request has no goal");
    }
    states.sort(Comparator.comparingDouble(state -> space.distance(start, state)));
    return states;
  }

  /**
   * The wanted state itself if it is free, else a random one within the tolerances. Only if that
   * fails do the joints that the goal leaves out move, and then as little as will do.
   */
  private double[] stateFor(Goal goal, SplittableRandom random) throws PlanningFailure {
    JointRanges ranges =
        new JointRanges(request.scene().state(), space)
            .aimAt(goal.ranges())
            .keepTo(request.path().ranges());
    double[] state = ranges.wanted();
    Optional<Contact> contact = prover.findContact(state);
    if (contact.isEmpty()) {
      return state;
    }
    JointBox box = ranges.box();
    boolean partial = IntStream.range(0, state.length).anyMatch(j -> !ranges.isAimed(j));
    for (int sample = 0; sample < (partial ? 5 : 1) * GOAL_SAMPLES; sample++) {
      double freedom = Math.max(0, sample - GOAL_SAMPLES) / (4.0 * GOAL_SAMPLES);
      for (int j = 0; j < state.length; j++) {
        double drawn = box.random(j, random);
        state[j] =
            ranges.isAimed(j)
                ? drawn
                : box.confine(j, start[j] + freedom * space.difference(j, start[j], drawn));
      }
      if (prover.findContact(state).isEmpty()) {
        return state;
      }
    }
    throw new PlanningFailure(
        Reason.GOAL_IN_COLLISION, "goal: " + contact.get().describe(), ranges.wanted());
  }
}
