package rosjava.ert.planning;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import rosjava.ert.planning.blend.BlendProof;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.RateLimits;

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

  /**
   * The proof for blends that are to keep these constraints.
   *
   * @throws IllegalArgumentException if they are malformed, or the scene's state breaks them
   */
  public BlendProof newBlendProof(
      Scene scene, Group group, RateLimits limits, BooleanSupplier cancelled) {
    try {
      var path = new PathLimits(scene.state(), new JointSpace(group), this);
      return new BlendProof(scene, group, limits, path.newProof(), cancelled);
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }

  public boolean isEmpty() {
    return ranges.isEmpty() && links.isEmpty();
  }
}
