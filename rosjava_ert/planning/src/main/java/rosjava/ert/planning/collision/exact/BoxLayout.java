package rosjava.ert.planning.collision.exact;

import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** Oriented boxes as the kernels read them. */
public final class BoxLayout {
  private BoxLayout() {}

  /** Writes box number {@code index} of those that {@link Kernels} read. */
  public static void store(
      float[] boxes, int index, Transform boxFromOutside, Vec3 half, double rounding) {
    int box = index * Kernels.BOX;
    FlatPoses.store(boxFromOutside, boxes, box);
    for (int axis = 0; axis < 3; axis++) {
      boxes[box + Kernels.HALF_SIDES + axis] = (float) half.get(axis);
    }
    boxes[box + Kernels.ROUNDING] = (float) rounding;
  }
}
