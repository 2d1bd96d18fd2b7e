package rosjava.ert.node.monitor;

import java.util.function.Supplier;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.OuterFrames;
import rosjava.ert.node.convert.scene.TransformTree;

/**
 * Lays the latest tf over a stored scene, and counts how often the base has moved against the
 * world. Any thread may use it.
 */
final class BaseTracker {
  /** In metres. A smaller move, such as odometry's jitter, calls for no new proof. */
  private static final double NOTICEABLE = 0.001;

  private final Supplier<TransformTree> tf;
  private MoveItScene stored;
  private MoveItScene placed;
  private OuterFrames noticed;
  private long moves;

  BaseTracker(MoveItScene initial, Supplier<TransformTree> tf) {
    this.tf = tf;
    stored = initial;
    placed = initial;
    noticed = initial.outer();
  }

  @SuppressWarnings("ReferenceEquality") // Comparing two scenes would cost more than placing one.
  synchronized MoveItScene place(MoveItScene scene) {
    if (scene != stored) {
      stored = scene;
      placed = scene;
      noticed = scene.outer();
    }
    placed = placed.withTf(tf.get());
    if (placed.outer().movedSince(noticed) > NOTICEABLE) {
      noticed = placed.outer();
      moves++;
    }
    return placed;
  }

  synchronized long moves(MoveItScene scene) {
    place(scene);
    return moves;
  }
}
