package rosjava.ert.planning.cartesian;

import java.util.Locale;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Rotations;

/** Part of a circle. Immutable. */
public final class ToolArc implements ToolCurve {
  /** In metres, as in MoveIt. Up to this difference the radius changes evenly along the arc. */
  private static final double RADIUS_TOLERANCE = 0.01;

  /** In square metres, as in MoveIt. Three points that span less than half of it give no plane. */
  private static final double LEAST_SPAN = 1e-5;

  private final Transform from;
  private final Transform to;
  private final Vec3 centre;

  /** Unit vectors in the plane: towards the start, and a quarter turn on from there. */
  private final Vec3 outward;

  private final Vec3 forward;
  private final double angle;
  private final double firstRadius;
  private final double lastRadius;

  private ToolArc(Transform from, Transform to, Vec3 centre, Vec3 normal) {
    this.from = from;
    this.to = to;
    this.centre = centre;
    firstRadius = from.translation().distanceTo(centre);
    lastRadius = to.translation().distanceTo(centre);
    outward = from.translation().minus(centre).normalized();
    forward = normal.normalized().cross(outward);
    angle = angleOf(to.translation());
  }

  /**
   * The shorter arc about a centre.
   *
   * @throws IllegalArgumentException if the three points give no such arc
   */
  public static ToolArc about(Vec3 centre, Transform from, Transform to) {
    Vec3 first = from.translation().minus(centre);
    Vec3 last = to.translation().minus(centre);
    if (!(Math.abs(first.length() - last.length()) <= RADIUS_TOLERANCE)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the centre is %.3f m from the start and %.3f m from the goal; they may differ by %s",
              first.length(),
              last.length(),
              RADIUS_TOLERANCE));
    }
    return new ToolArc(from, to, centre, requirePlane(first.cross(last), "centre"));
  }

  /**
   * The arc that passes through a point on its way.
   *
   * @throws IllegalArgumentException if the three points give no such arc
   */
  public static ToolArc through(Vec3 interim, Transform from, Transform to) {
    Vec3 a = interim.minus(from.translation());
    Vec3 b = to.translation().minus(from.translation());
    Vec3 normal = requirePlane(a.cross(b), "interim point");
    Vec3 toCentre =
        b.times(a.dot(a)).minus(a.times(b.dot(b))).cross(normal).times(0.5 / normal.dot(normal));
    return new ToolArc(from, to, from.translation().plus(toCentre), normal);
  }

  private static Vec3 requirePlane(Vec3 normal, String third) {
    if (!(normal.length() >= LEAST_SPAN && Double.isFinite(normal.length()))) {
      throw new IllegalArgumentException(
          "the start, the goal and the " + third + " lie on one line, so they give no arc");
    }
    return normal;
  }

  /** From the start, in [0, 2 pi). */
  private double angleOf(Vec3 point) {
    Vec3 off = point.minus(centre);
    double signed = Math.atan2(off.dot(forward), off.dot(outward));
    return signed < 0 ? signed + 2 * Math.PI : signed;
  }

  @Override
  public Transform at(double share) {
    Transform turned = Rotations.interpolate(from, to, share);
    return new Transform(turned.axisX(), turned.axisY(), turned.axisZ(), pointAt(share));
  }

  private Vec3 pointAt(double share) {
    Vec3 spoke =
        outward.times(Math.cos(share * angle)).plus(forward.times(Math.sin(share * angle)));
    return centre.plus(spoke.times(firstRadius + share * (lastRadius - firstRadius)));
  }

  @Override
  public double length() {
    return Math.hypot(angle * (firstRadius + lastRadius) / 2, lastRadius - firstRadius);
  }

  @Override
  public double distanceTo(Vec3 point) {
    return Math.min(
        point.distanceTo(from.translation()),
        point.distanceTo(pointAt(Math.min(1, angleOf(point) / angle))));
  }
}
