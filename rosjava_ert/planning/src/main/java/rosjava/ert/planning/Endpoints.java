package rosjava.ert.planning;

import static rosjava.ert.planning.Refusal.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import rosjava.ert.planning.PlanResult.Reason;
import rosjava.ert.planning.collision.Contact;
import rosjava.ert.planning.collision.Prover;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;

/** Turns a request's start and goals into free configurations, or says why there are none. */
final class Endpoints {
  /** How far noise or gravity may have left a joint past its limit, in radians and in metres. */
  private static final double ANGLE_EXCESS = 0.1;

  private static final double LENGTH_EXCESS = 0.02;

  /** How far rounding may put a goal past a limit, or a joint that stays put past its range. */
  private static final double ROUNDING = 1e-4;

  private static final int GOAL_SAMPLES = 100;

  private final PlanRequest request;
  private final JointSpace space;
  private final Prover prover;
  private final double[] start;

  Endpoints(PlanRequest request, JointSpace space, Prover prover) {
    this.request = request;
    this.space = space;
    this.prover = prover;
    start = request.scene().state().positions(space.group().jointNames());
  }

  double[] start() throws Refusal {
    for (int j = 0; j < start.length; j++) {
      Joint joint = space.group().joints().get(j);
      double excess = joint.type() == Joint.Type.PRISMATIC ? LENGTH_EXCESS : ANGLE_EXCESS;
      if (start[j] < joint.limits().lower() - excess
          || start[j] > joint.limits().upper() + excess) {
        throw new Refusal(
            Reason.START_OUT_OF_LIMITS,
            "start state: "
                + pastLimit(joint, start[j])
                + "; check the source of the joint states");
      }
    }
    Optional<Contact> contact = prover.findContact(start);
    if (contact.isPresent()) {
      throw new Refusal(Reason.START_IN_COLLISION, "start state: " + contact.get().describe());
    }
    return start;
  }

  /** One state for each goal that has one. A malformed goal is refused even beside good ones. */
  List<double[]> goals(SplittableRandom random) throws Refusal {
    List<double[]> states = new ArrayList<>();
    Refusal first = null;
    for (JointGoal goal : request.goals()) {
      try {
        states.add(stateFor(goal, random));
      } catch (Refusal refusal) {
        if (refusal.reason == Reason.GOAL_MALFORMED) {
          throw refusal;
        }
        first = first == null ? refusal : first;
      }
    }
    if (states.isEmpty()) {
      throw first != null ? first : new Refusal(Reason.GOAL_MALFORMED, "the request has no goal");
    }
    return states;
  }

  /** The wanted state itself if it is free, else a random one within the tolerances. */
  private double[] stateFor(JointGoal goal, SplittableRandom random) throws Refusal {
    Region region = regionOf(goal);
    double[] state = region.wanted;
    Optional<Contact> contact = prover.findContact(state);
    if (contact.isEmpty()) {
      return state;
    }
    for (int sample = 0; sample < GOAL_SAMPLES; sample++) {
      for (int j = 0; j < state.length; j++) {
        state[j] =
            region.named[j]
                ? region.low[j] + random.nextDouble() * (region.high[j] - region.low[j])
                : state[j];
      }
      if (prover.findContact(state).isEmpty()) {
        return state;
      }
    }
    throw new Refusal(Reason.GOAL_IN_COLLISION, "goal: " + contact.get().describe());
  }

  private final class Region {
    final boolean[] named = new boolean[start.length];
    final double[] low = new double[start.length];
    final double[] high = new double[start.length];
    final double[] wanted = start.clone();
  }

  private Region regionOf(JointGoal goal) throws Refusal {
    if (goal.ranges().isEmpty()) {
      throw new Refusal(Reason.GOAL_MALFORMED, "a goal has no constraints");
    }
    Region region = new Region();
    List<String> names = space.group().jointNames();
    for (JointGoal.Range range : goal.ranges()) {
      Joint joint = jointOf(range);
      int j = names.indexOf(range.joint());
      if (j < 0) {
        requireAlreadyMet(joint, range);
      } else {
        narrow(region, j, joint, range);
      }
    }
    for (int j = 0; j < start.length; j++) {
      double wanted =
          region.named[j]
              ? Math.max(region.low[j], Math.min(region.high[j], region.wanted[j]))
              : start[j];
      region.wanted[j] = space.wraps(j) ? wanted : space.confine(j, wanted);
    }
    return region;
  }

  private Joint jointOf(JointGoal.Range range) throws Refusal {
    Optional<Joint> joint = request.scene().robot().joint(range.joint());
    if (joint.isEmpty()) {
      throw new Refusal(
          Reason.GOAL_MALFORMED,
          "goal: "
              + request.scene().robot().name()
              + " has no joint named '"
              + range.joint()
              + "'");
    }
    if (!(Double.isFinite(range.position()) && range.below() >= 0 && range.above() >= 0)) {
      throw new Refusal(
          Reason.GOAL_MALFORMED,
          "goal: "
              + range.joint()
              + " has position "
              + range.position()
              + " and tolerances "
              + range.below()
              + " and "
              + range.above()
              + "; they must be numbers, and the tolerances not negative");
    }
    return joint.get();
  }

  private void requireAlreadyMet(Joint joint, JointGoal.Range range) throws Refusal {
    double position = request.scene().state().position(joint.name());
    double off = position - range.position();
    off = joint.type() == Joint.Type.CONTINUOUS ? JointSpace.wrap(off) : off;
    if (off < -range.below() - ROUNDING || off > range.above() + ROUNDING) {
      throw new Refusal(
          Reason.GOAL_MALFORMED,
          "goal: "
              + joint.name()
              + " is to go from "
              + number(position)
              + " to "
              + number(range.position())
              + " "
              + joint.unit()
              + ", but group '"
              + space.group().name()
              + "' does not move it");
    }
  }

  private void narrow(Region region, int j, Joint joint, JointGoal.Range range) throws Refusal {
    double position = range.position();
    double low;
    double high;
    if (space.wraps(j)) {
      position = region.wanted[j] + space.difference(j, region.wanted[j], position);
      low = position - Math.min(Math.PI, range.below());
      high = position + Math.min(Math.PI, range.above());
    } else if (position + range.above() < space.lower(j) - ROUNDING
        || position - range.below() > space.upper(j) + ROUNDING) {
      throw new Refusal(Reason.GOAL_OUT_OF_LIMITS, "goal: " + pastLimit(joint, position));
    } else {
      low = space.confine(j, position - range.below());
      high = space.confine(j, position + range.above());
    }
    region.low[j] = region.named[j] ? Math.max(low, region.low[j]) : low;
    region.high[j] = region.named[j] ? Math.min(high, region.high[j]) : high;
    if (region.low[j] > region.high[j]) {
      throw new Refusal(
          Reason.GOAL_MALFORMED,
          "goal: the ranges for "
              + joint.name()
              + " around "
              + number(region.wanted[j])
              + " and "
              + number(position)
              + " do not overlap");
    }
    region.wanted[j] = position;
    region.named[j] = true;
  }

  private static String pastLimit(Joint joint, double position) {
    boolean above = position > joint.limits().upper();
    return joint.name()
        + " is "
        + number(position)
        + " "
        + joint.unit()
        + (above ? ", above" : ", below")
        + " its limit of "
        + number(above ? joint.limits().upper() : joint.limits().lower())
        + " "
        + joint.unit();
  }
}
