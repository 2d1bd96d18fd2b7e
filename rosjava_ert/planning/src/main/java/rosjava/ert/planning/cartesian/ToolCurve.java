package rosjava.ert.planning.cartesian;

import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Rotations;

/** The way of a tool between two poses in the planning frame. It turns evenly about one axis. */
public sealed interface ToolCurve permits ToolLine, ToolArc {
  /** The pose at a share of the way, from 0 to 1. */
  Transform at(double share);

  /** How far the tool's origin travels, in metres. */
  double length();

  /** The distance of a point from the way of the tool's origin. */
  double distanceTo(Vec3 point);

  /** The length or, if that is more, the angle turned times so many metres a radian. */
  default double extent(double metresPerRadian) {
    return Math.max(length(), metresPerRadian * Rotations.angleBetween(at(0), at(1)));
  }
}
