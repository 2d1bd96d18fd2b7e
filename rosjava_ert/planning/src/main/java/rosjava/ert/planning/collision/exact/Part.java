package rosjava.ert.planning.collision.exact;

import rosjava.ert.planning.geometry.Transform;

/** One shape, ready for exact tests, and its pose in the frame that carries it. Immutable. */
public final class Part {
  public final Hull hull;
  public final Transform transform;

  /** The transform again, for {@link FlatPoses}. */
  public final double[] pose;

  public Part(Hull hull, Transform transform) {
    this.hull = hull;
    this.transform = transform;
    pose = FlatPoses.of(transform);
  }
}
