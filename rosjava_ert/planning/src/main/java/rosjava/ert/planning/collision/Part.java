package rosjava.ert.planning.collision;

import rosjava.ert.planning.geometry.Transform;

/** One shape, ready for exact tests, and its pose in the frame that carries it. Immutable. */
final class Part {
  final Hull hull;
  final Transform transform;

  /** The transform again, for {@link Poses}. */
  final double[] pose;

  Part(Hull hull, Transform transform) {
    this.hull = hull;
    this.transform = transform;
    pose = Poses.of(transform);
  }
}
