package rosjava.ert.planning.constraint;

import java.util.List;
import java.util.Locale;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.model.RobotState;

/** A point of a link must lie in at least one of some volumes, boundary included. */
public final class PositionRegion extends LinkConstraint {
  /** In metres. The work of a proof grows with the point's distance from the joints. */
  private static final double FARTHEST_POINT = 100;

  private final List<Volume> volumes;

  /**
   * Takes boxes, spheres, cylinders, and meshes, which count as their convex hulls.
   *
   * @param point the origin of this frame is what is constrained
   * @param regions placed in {@code frame}
   * @throws IllegalArgumentException for no region, a cone, an unfit mesh or a point far from its
   *     link
   */
  public static PositionRegion of(Anchor point, Anchor frame, List<PlacedShape> regions) {
    if (regions.isEmpty()) {
      throw new IllegalArgumentException("the constraint has no region");
    }
    double offset = point.offset().translation().length();
    if (offset > FARTHEST_POINT) {
      throw new IllegalArgumentException(
          "the point is %s m from %s; the most is %s m"
              .formatted(offset, point.link(), FARTHEST_POINT));
    }
    return new PositionRegion(point, frame, regions.stream().map(Volume::of).toList());
  }

  /** The point must be within a distance of the frame's origin. */
  public static PositionRegion around(Anchor point, Anchor frame, double radius) {
    return of(point, frame, List.of(new PlacedShape(new Shape.Sphere(radius), Transform.IDENTITY)));
  }

  private PositionRegion(Anchor point, Anchor frame, List<Volume> volumes) {
    super(point, frame);
    this.volumes = volumes;
  }

  @Override
  public List<LinkConstraint> alternatives() {
    return volumes.size() == 1
        ? List.of(this)
        : volumes.stream()
            .<LinkConstraint>map(v -> new PositionRegion(subject, frame, List.of(v)))
            .toList();
  }

  @Override
  LinkConstraint in(Anchor otherFrame) {
    return new PositionRegion(subject, otherFrame, volumes);
  }

  /** Of the first volume. */
  @Override
  public Transform middle(RobotState state) {
    return frame.pose(state).compose(Transform.translation(volumes.get(0).centre()));
  }

  private Vec3 inBase(Transform tip) {
    return tip.apply(subject.offset().translation());
  }

  private Vec3 inFrame(Transform tip) {
    return frame.offset().rotateBack(inBase(tip).minus(frame.offset().translation()));
  }

  private Volume nearest(Vec3 point) {
    Volume best = volumes.get(0);
    for (int i = 1; i < volumes.size(); i++) {
      best = volumes.get(i).depth(point) > best.depth(point) ? volumes.get(i) : best;
    }
    return best;
  }

  @Override
  double slack(Transform tip) {
    Vec3 point = inFrame(tip);
    return nearest(point).depth(point);
  }

  @Override
  double distance(Transform tip) {
    Vec3 point = inFrame(tip);
    return nearest(point).centre().distanceTo(point);
  }

  @Override
  double room() {
    return volumes.stream().mapToDouble(v -> v.depth(v.centre())).min().orElseThrow();
  }

  @Override
  double greatestChange(Linkage placed, Transform tip, double[] reach) {
    return placed.greatestTravel(inBase(tip), reach);
  }

  @Override
  void pull(Transform tip, double share, Rows rows) {
    Vec3 place = inBase(tip);
    Vec3 point = inFrame(tip);
    nearest(point)
        .pull(
            point,
            share,
            (direction, change) -> {
              Vec3 linear = frame.offset().rotate(direction);
              rows.add(linear, place.cross(linear), change);
            });
  }

  @Override
  String describeBreach(Transform tip) {
    return String.format(
        Locale.ROOT,
        "%s is %.3g m outside its position constraint",
        subject.link(),
        Math.abs(slack(tip)));
  }
}
