package rosjava.ert.planning.description;

import java.util.Locale;
import java.util.function.Consumer;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Vec3;

/**
 * Gives a URDF's mesh its size. A DAE states a unit, which rviz applies and MoveIt discards, so
 * descriptions exist that were written for either. The unit applies unless the shape would then all
 * but vanish, and so collide with nothing.
 */
final class MeshScale {
  // Sizes across a shape, in metres.
  private static final double VANISHING = 0.001;
  private static final double TINY = 0.02;
  private static final double LINK_SIZED = 2;

  private MeshScale() {}

  /** Takes a mesh to which its file's {@code unit}, in metres, has been applied. */
  static Mesh apply(Mesh mesh, double unit, Vec3 scale, Consumer<String> warnings) {
    Mesh withUnit = mesh.scaled(scale);
    double size = size(withUnit);
    if (unit == 1) {
      if (size < VANISHING) {
        warnings.accept(format("is only %.2g m across; check its scale", size));
      }
      return withUnit;
    }
    double shrinking =
        Math.max(Math.abs(scale.x()), Math.max(Math.abs(scale.y()), Math.abs(scale.z())));
    boolean appliedTwice = unit < 0.5 && shrinking < 2 * unit;
    boolean discard = appliedTwice || (unit < 1 && size < TINY && size / unit < LINK_SIZED);
    warnings.accept(
        format(
            "is %.3g m across with its unit of %s m, as rviz draws it, and %.3g m without, as in MoveIt; taking %.3g m",
            size, unit, size / unit, discard ? size / unit : size));
    return discard ? mesh.scaled(scale.times(1 / unit)) : withUnit;
  }

  /** The longest side of the bounding box. */
  private static double size(Mesh mesh) {
    double longest = 0;
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < mesh.vertexCount(); i++) {
        low = Math.min(low, mesh.vertex(i).get(axis));
        high = Math.max(high, mesh.vertex(i).get(axis));
      }
      longest = Math.max(longest, high - low);
    }
    return longest;
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
