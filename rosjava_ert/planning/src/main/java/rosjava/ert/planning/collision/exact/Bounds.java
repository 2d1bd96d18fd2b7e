package rosjava.ert.planning.collision.exact;

import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** An axis-aligned box, by its centre and half sides. */
public record Bounds(Vec3 centre, Vec3 half) {
  static Bounds between(Vec3 low, Vec3 high) {
    return new Bounds(low.plus(high).times(0.5), high.minus(low).times(0.5));
  }

  /** The least axis-aligned box around this one once it is moved. */
  public Bounds moved(Transform pose) {
    Vec3 x = pose.axisX().abs().times(half.x());
    Vec3 y = pose.axisY().abs().times(half.y());
    Vec3 z = pose.axisZ().abs().times(half.z());
    return new Bounds(pose.apply(centre), x.plus(y).plus(z));
  }

  public Bounds union(Bounds other) {
    Vec3 low = least(centre.minus(half), other.centre.minus(other.half));
    Vec3 high =
        least(centre.plus(half).times(-1), other.centre.plus(other.half).times(-1)).times(-1);
    return between(low, high);
  }

  /** An eighth of the surface area. */
  public double area() {
    return half.x() * half.y() + half.y() * half.z() + half.z() * half.x();
  }

  public int longestAxis() {
    return half.x() >= half.y() && half.x() >= half.z() ? 0 : half.y() >= half.z() ? 1 : 2;
  }

  double distanceSquared(double x, double y, double z) {
    double u = Math.abs(x - centre.x()) - half.x();
    double v = Math.abs(y - centre.y()) - half.y();
    double w = Math.abs(z - centre.z()) - half.z();
    u += Math.abs(u);
    v += Math.abs(v);
    w += Math.abs(w);
    return (u * u + v * v + w * w) / 4;
  }

  private static Vec3 least(Vec3 a, Vec3 b) {
    return new Vec3(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z()));
  }
}
