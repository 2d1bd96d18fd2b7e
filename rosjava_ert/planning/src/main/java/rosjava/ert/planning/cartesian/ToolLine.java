package rosjava.ert.planning.cartesian;

import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Rotations;

/** A straight line. */
public record ToolLine(Transform from, Transform to) implements ToolCurve {
  @Override
  public Transform at(double share) {
    return Rotations.interpolate(from, to, share);
  }

  @Override
  public double length() {
    return from.translation().distanceTo(to.translation());
  }

  @Override
  public double distanceTo(Vec3 point) {
    Vec3 along = to.translation().minus(from.translation());
    Vec3 off = point.minus(from.translation());
    double share = length() == 0 ? 0 : off.dot(along) / along.dot(along);
    return off.distanceTo(along.times(Math.max(0, Math.min(1, share))));
  }
}
