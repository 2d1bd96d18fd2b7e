package rosjava.ert.planning.preparation;

import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.constraint.ConstraintMeasures;
import rosjava.ert.planning.constraint.ConstraintProof;
import rosjava.ert.planning.constraint.ConstraintValidator;
import rosjava.ert.planning.constraint.Corridor;
import rosjava.ert.planning.constraint.JointBox;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlanningFailure;

/** A request's path constraints, as they bear on its group. Threads may share it. */
public final class PathLimits {
  /** In metres and radians. No timed motion of an arm keeps to less. */
  private static final double LEAST_ROOM = 1e-4;

  private final RobotState state;
  private final List<LinkConstraint> links;
  private final JointBox box;

  /** Refuses constraints that are malformed, or that the state does not keep. */
  public PathLimits(RobotState state, JointSpace space, ConstraintSet path) throws PlanningFailure {
    this.state = state;
    links = path.links();
    box = new JointRanges(state, space).keepTo(path.ranges()).box();
    double room;
    try {
      room = newGauges().leastRoom();
    } catch (IllegalArgumentException e) {
      throw new PlanningFailure(Reason.GOAL_MALFORMED, "path constraints: " + e.getMessage());
    }
    if (room < LEAST_ROOM) {
      throw new PlanningFailure(
          Reason.GOAL_MALFORMED,
          "path constraints: one leaves a link only %s m or rad of room; give it at least %s"
              .formatted(PlanningFailure.number(room), LEAST_ROOM));
    }
    Optional<String> breach = newProof().findBreach(state.positions(space.group().jointNames()));
    if (breach.isPresent()) {
      throw new PlanningFailure(
          Reason.START_VIOLATES_PATH_CONSTRAINTS,
          "start state: " + breach.get() + "; first move into the path constraints");
    }
  }

  public JointBox box() {
    return box;
  }

  public ConstraintProof newProof() {
    return new ConstraintProof(newGauges(), box);
  }

  Corridor newCorridor(List<double[]> ends, MotionValidator collisions) {
    return new Corridor(new ConstraintValidator(newGauges(), box, ends, collisions));
  }

  private ConstraintMeasures newGauges() {
    return new ConstraintMeasures(state, box.space().group(), links);
  }
}
