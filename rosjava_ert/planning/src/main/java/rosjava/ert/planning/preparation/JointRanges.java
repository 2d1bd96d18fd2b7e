package rosjava.ert.planning.preparation;

import static rosjava.ert.planning.problem.PlanningFailure.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import rosjava.ert.planning.constraint.JointBox;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlanningFailure;

/** Gathers joint constraints into one range and one wanted position for each joint of a group. */
public final class JointRanges {
  /** How far rounding may put a joint that stays put past its range. */
  private static final double ROUNDING = 1e-4;

  // A range that is no farther past a limit means that limit: in radians, and in metres.
  private static final double ANGLE_PAST_LIMIT = 0.05;
  private static final double LENGTH_PAST_LIMIT = 0.02;

  private final RobotState state;
  private final JointSpace space;
  private final List<String> names;
  private final boolean[] narrowed;
  private final boolean[] aimed;
  private final double[] low;
  private final double[] high;
  private final double[] wanted;

  /** Begins with the joints' limits, and with each joint wanted where the state has it. */
  public JointRanges(RobotState state, JointSpace space) {
    this.state = state;
    this.space = space;
    names = space.group().jointNames();
    wanted = state.positions(names);
    narrowed = new boolean[wanted.length];
    aimed = new boolean[wanted.length];
    low = new double[wanted.length];
    high = new double[wanted.length];
    for (int j = 0; j < wanted.length; j++) {
      low[j] = space.lower(j);
      high[j] = space.upper(j);
    }
  }

  /** Adds a goal's ranges, whose positions are then the wanted ones. */
  public JointRanges aimAt(List<JointGoal.Range> ranges) throws PlanningFailure {
    return addAll(ranges, true);
  }

  /** Adds path constraints. Call it after {@link #aimAt}. */
  public JointRanges keepTo(List<JointGoal.Range> ranges) throws PlanningFailure {
    return addAll(ranges, false);
  }

  JointBox box() {
    return new JointBox(space, low, high);
  }

  /** Whether a goal says where this joint is to go. */
  boolean isAimed(int joint) {
    return aimed[joint];
  }

  /** The state in the ranges that is nearest to the wanted positions. */
  public double[] wanted() {
    JointBox box = box();
    double[] nearest = new double[wanted.length];
    Arrays.setAll(nearest, j -> box.confine(j, wanted[j]));
    return nearest;
  }

  /** Mimic joints come last, to be measured against what was asked of their leaders. */
  private JointRanges addAll(List<JointGoal.Range> ranges, boolean goal) throws PlanningFailure {
    List<JointGoal.Range> mimics = new ArrayList<>();
    for (JointGoal.Range range : ranges) {
      Optional<String> fault = range.findFault(state.robot());
      if (fault.isPresent()) {
        throw new PlanningFailure(Reason.GOAL_MALFORMED, part(goal) + fault.get());
      }
      Joint.Mimic mimic = jointOf(range).mimic();
      if (mimic != null && mimic.multiplier() != 0 && names.contains(mimic.source())) {
        mimics.add(range);
      } else {
        add(range, goal);
      }
    }
    for (JointGoal.Range range : mimics) {
      addMimic(range, goal);
    }
    return this;
  }

  /** A range of a mimic joint is one of its leader. */
  private void addMimic(JointGoal.Range range, boolean goal) throws PlanningFailure {
    Joint joint = jointOf(range);
    Joint.Mimic mimic = Objects.requireNonNull(joint.mimic());
    int j = names.indexOf(mimic.source());
    boolean led = goal && aimed[j];
    double slack = led ? JointGoal.noiseOf(joint) : 0;
    double below = (range.below() + slack) / Math.abs(mimic.multiplier());
    double above = (range.above() + slack) / Math.abs(mimic.multiplier());
    double position = (range.position() - mimic.offset()) / mimic.multiplier();
    var ofLeader =
        mimic.multiplier() > 0
            ? new JointGoal.Range(mimic.source(), position, below, above)
            : new JointGoal.Range(mimic.source(), position, above, below);
    double aim = wanted[j];
    try {
      narrow(j, jointOf(ofLeader), ofLeader, goal);
    } catch (PlanningFailure refusal) {
      throw led
          ? new PlanningFailure(
              Reason.GOAL_MALFORMED,
              "goal: %s is to be %s %s, but it mimics %s, which puts it at %s"
                  .formatted(
                      joint.name(),
                      number(range.position()),
                      joint.unit(),
                      mimic.source(),
                      number(mimic.multiplier() * aim + mimic.offset())))
          : refusal;
    }
    wanted[j] = led ? aim : wanted[j];
  }

  private Joint jointOf(JointGoal.Range range) {
    return state.robot().joint(range.joint()).orElseThrow();
  }

  private static String part(boolean goal) {
    return goal ? "goal: " : "path constraints: ";
  }

  private void add(JointGoal.Range range, boolean goal) throws PlanningFailure {
    Joint joint = jointOf(range);
    int j = names.indexOf(range.joint());
    if (j >= 0) {
      narrow(j, joint, range, goal);
    } else if (!range.holds(state, ROUNDING)) {
      throw new PlanningFailure(
          goal ? Reason.GOAL_MALFORMED : Reason.START_VIOLATES_PATH_CONSTRAINTS,
          "%s%s is to go from %s to %s %s, but group '%s' does not move it"
              .formatted(
                  part(goal),
                  joint.name(),
                  number(state.position(joint.name())),
                  number(range.position()),
                  joint.unit(),
                  space.group().name()));
    }
  }

  private void narrow(int j, Joint joint, JointGoal.Range range, boolean goal)
      throws PlanningFailure {
    double position = range.position();
    double past = joint.type() == Joint.Type.PRISMATIC ? LENGTH_PAST_LIMIT : ANGLE_PAST_LIMIT;
    double from;
    double to;
    if (space.wraps(j)) {
      position = wanted[j] + space.difference(j, wanted[j], position);
      from = position - Math.min(Math.PI, range.below());
      to = position + Math.min(Math.PI, range.above());
    } else if (position + range.above() < space.lower(j) - past
        || position - range.below() > space.upper(j) + past) {
      throw new PlanningFailure(Reason.GOAL_OUT_OF_LIMITS, part(goal) + pastLimit(joint, position));
    } else {
      from = space.confine(j, position - range.below());
      to = space.confine(j, position + range.above());
    }
    if (narrowed[j] && (from > high[j] || to < low[j])) {
      throw new PlanningFailure(
          goal || !aimed[j] ? Reason.GOAL_MALFORMED : Reason.GOAL_VIOLATES_PATH_CONSTRAINTS,
          "%s: the ranges for %s around %s and %s do not overlap"
              .formatted(
                  goal ? "goal" : "path constraints",
                  joint.name(),
                  number(aimed[j] ? wanted[j] : (low[j] + high[j]) / 2),
                  number(position)));
    }
    low[j] = narrowed[j] ? Math.max(from, low[j]) : from;
    high[j] = narrowed[j] ? Math.min(to, high[j]) : to;
    narrowed[j] = true;
    if (goal) {
      wanted[j] = position;
      aimed[j] = true;
    }
  }

  static String pastLimit(Joint joint, double position) {
    boolean above = position > joint.limits().upper();
    return "%s is %s %s, %s its limit of %s %s"
        .formatted(
            joint.name(),
            number(position),
            joint.unit(),
            above ? "above" : "below",
            number(above ? joint.limits().upper() : joint.limits().lower()),
            joint.unit());
  }
}
