package rosjava.ert.planning.collision.exact;

import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Vec3;

/** A box, cylinder or cone. A sphere is a box of no size, rounded. */
public final class PrimitiveHull extends Hull {
  /** The outline before rounding. */
  public enum Kind {
    BOX,
    CYLINDER,
    CONE
  }

  public final Kind kind;

  /** The half sides before rounding. */
  public final Vec3 half;

  private PrimitiveHull(Kind kind, Vec3 half, double rounding) {
    super(
        new Bounds(Vec3.ZERO, half.plus(new Vec3(rounding, rounding, rounding))),
        new Vec3(half.x(), kind == Kind.BOX ? half.y() : 0, half.z()).length() + rounding,
        rounding);
    this.kind = kind;
    this.half = half;
  }

  public static PrimitiveHull of(Shape shape) {
    if (shape instanceof Shape.Box box) {
      return new PrimitiveHull(Kind.BOX, new Vec3(box.x(), box.y(), box.z()).times(0.5), 0);
    } else if (shape instanceof Shape.Cylinder can) {
      return new PrimitiveHull(
          Kind.CYLINDER, new Vec3(can.radius(), can.radius(), can.height() / 2), 0);
    } else if (shape instanceof Shape.Cone cone) {
      return new PrimitiveHull(
          Kind.CONE, new Vec3(cone.radius(), cone.radius(), cone.height() / 2), 0);
    }
    return new PrimitiveHull(Kind.BOX, Vec3.ZERO, ((Shape.Sphere) shape).radius());
  }

  @Override
  void support(double x, double y, double z, double[] out) {
    out[2] = Math.copySign(half.z(), z);
    if (kind == Kind.BOX) {
      out[0] = Math.copySign(half.x(), x);
      out[1] = Math.copySign(half.y(), y);
      return;
    }
    double radial = Math.sqrt(x * x + y * y);
    double scale = radial > 0 ? half.x() / radial : 0;
    if (kind == Kind.CONE) {
      boolean tip = 2 * z * half.z() > radial * half.x();
      scale = tip ? 0 : scale;
      out[2] = tip ? half.z() : -half.z();
    }
    out[0] = x * scale;
    out[1] = y * scale;
  }

  @Override
  public double towards(double x, double y, double z, double[] out) {
    if (kind == Kind.BOX) {
      return super.towards(x, y, z, out);
    }
    double radial = Math.sqrt(x * x + y * y);
    double share = radial > half.x() ? half.x() / radial - 1 : 0;
    out[0] = x * share;
    out[1] = y * share;
    out[2] = back(z, half.z());
    return out[0] * out[0] + out[1] * out[1] + out[2] * out[2];
  }

  @Override
  public boolean isTight() {
    return kind != Kind.CONE && rounding == 0;
  }

  @Override
  public @Nullable Halves<?> halves() {
    return null;
  }
}
