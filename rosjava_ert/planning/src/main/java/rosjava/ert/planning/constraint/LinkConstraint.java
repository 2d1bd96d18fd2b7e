package rosjava.ert.planning.constraint;

import java.util.List;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.model.RobotState;

/** A condition on where one link is as seen from another. Immutable. */
public abstract sealed class LinkConstraint permits PositionRegion, OrientationRange {
  /**
   * Takes the conditions that a solver is to meet, each in the form of {@link Linkage#gradient}.
   */
  interface Rows {
    void add(Vec3 linear, Vec3 angular, double change);
  }

  final Anchor subject;
  final Anchor frame;
  private final Transform frameFromBase;

  LinkConstraint(Anchor subject, Anchor frame) {
    this.subject = subject;
    this.frame = frame;
    frameFromBase = frame.offset().inverse();
  }

  /** The subject's pose in the frame, given that of the subject's link in the frame's link. */
  final Transform relative(Transform tip) {
    return frameFromBase.compose(tip).compose(subject.offset());
  }

  /** The frame of the robot that it is about. */
  public final Anchor subject() {
    return subject;
  }

  /** The same constraint, with its frame standing still where this state has it. */
  public final LinkConstraint fixedAt(RobotState state) {
    return in(Anchor.fixed(state.robot(), frame.pose(state)));
  }

  abstract LinkConstraint in(Anchor otherFrame);

  /**
   * The middle of what is allowed, in the root link's frame, with the constraint's own frame where
   * this state has it. Only the position or the orientation counts, whichever is constrained.
   */
  public abstract Transform middle(RobotState state);

  /** Whether this state of the whole robot keeps it. */
  public final boolean holds(RobotState state) {
    return slack(tipIn(state)) >= -ConstraintMeasures.ROUNDING;
  }

  /** How far this state is from the middle of what is allowed, as MoveIt measures it. */
  public final double distance(RobotState state) {
    return distance(tipIn(state));
  }

  abstract double distance(Transform tip);

  private Transform tipIn(RobotState state) {
    return state.pose(frame.link()).inverse().compose(state.pose(subject.link()));
  }

  /** Constraints of which this one is the union. */
  public abstract List<LinkConstraint> alternatives();

  /**
   * How far the subject may at least move, in metres or radians, before the constraint breaks;
   * negative if it is broken.
   */
  abstract double slack(Transform tip);

  /** About the greatest slack that any pose has. */
  abstract double room();

  /** A bound on how much slack is used up while no joint moves by more than its reach. */
  abstract double greatestChange(Linkage placed, Transform tip, double[] reach);

  /** Asks for the move into a share of what is allowed: 0 is its middle, 1 all of it. */
  abstract void pull(Transform tip, double share, Rows rows);

  /** Says how a pose breaks it, for messages. */
  abstract String describeBreach(Transform tip);
}
