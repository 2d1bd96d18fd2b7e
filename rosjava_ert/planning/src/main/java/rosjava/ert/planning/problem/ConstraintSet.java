package rosjava.ert.planning.problem;

import java.util.List;
import java.util.stream.Stream;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;

/** Constraints on joints and links that must all hold: at a goal, or all along a path. */
public record ConstraintSet(List<JointGoal.Range> ranges, List<LinkConstraint> links)
    implements Goal {
  public static final ConstraintSet NONE = new ConstraintSet(List.of(), List.of());

  public ConstraintSet {
    ranges = List.copyOf(ranges);
    links = List.copyOf(links);
  }

  public static ConstraintSet of(LinkConstraint... links) {
    return new ConstraintSet(List.of(), List.of(links));
  }

  /** One frame must coincide with another, to within rounding. */
  public static ConstraintSet pose(Anchor subject, Anchor target) {
    return pose(subject, target, 0, 0);
  }

  /** The same within a distance, and an angle about each axis. */
  public static ConstraintSet pose(Anchor subject, Anchor target, double distance, double angle) {
    return of(
        PositionRegion.around(subject, target, distance),
        new OrientationRange(
            subject,
            target,
            new Vec3(angle, angle, angle),
            OrientationRange.Parameterization.XYZ_EULER_ANGLES));
  }

  public ConstraintSet and(Goal other) {
    return new ConstraintSet(
        Stream.concat(ranges.stream(), other.ranges().stream()).toList(),
        Stream.concat(links.stream(), other.links().stream()).toList());
  }

  public boolean isEmpty() {
    return ranges.isEmpty() && links.isEmpty();
  }
}
