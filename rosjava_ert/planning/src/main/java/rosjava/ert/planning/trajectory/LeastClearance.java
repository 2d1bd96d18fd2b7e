package rosjava.ert.planning.trajectory;

import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.filter.Proximity;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.scene.Scene;

/**
 * Measures how near a motion comes to the world, for reports. It looks at the real geometry after
 * every few millimetres of travel, which takes about a millisecond; it proves nothing.
 */
public final class LeastClearance {
  /** In metres. A motion that keeps more room is reported to keep this much. */
  public static final double FARTHEST = 0.25;

  /** In metres of travel. A first, sparse look narrows the range of the second. */
  private static final double[] SPACINGS = {0.2, 0.005};

  private final Filters filters;
  private final Proximity proximity;
  private final float[] batch;
  private int filled;
  private double least = FARTHEST;

  private LeastClearance(Scene scene, Group group) {
    filters = new Filters(new CollisionModel(scene, group));
    proximity = new Proximity(filters);
    batch = new float[group.size() * Proximity.LANES];
  }

  /**
   * The least distance, in metres and beyond any padding, between the world and what a group's
   * motion moves, both ends included. Pairs that may touch do not count.
   */
  public static double of(Scene scene, Group group, Trajectory trajectory) {
    var clearance = new LeastClearance(scene, group);
    for (int lane = 0; lane < Proximity.LANES; lane++) {
      clearance.add((lane % 2 == 0 ? trajectory.first() : trajectory.last()).positions);
    }
    if (trajectory.points().size() > 1) {
      var spline = new Spline(trajectory.points());
      for (double spacing : SPACINGS) {
        clearance.walk(trajectory, spline, spacing);
      }
    }
    return clearance.least;
  }

  private void walk(Trajectory trajectory, Spline spline, double spacing) {
    double[] state = trajectory.first().positions();
    double due = 0;
    for (int piece = 0; piece < spline.pieces(); piece++) {
      double[] from = trajectory.points().get(piece).positions;
      double[] to = trajectory.points().get(piece + 1).positions;
      double squared = 0;
      for (int j = 0; j < state.length; j++) {
        squared += Math.pow(filters.lever(j) * (to[j] - from[j]), 2);
      }
      double travel = Math.sqrt(squared);
      for (; due < travel; due += spacing) {
        for (int j = 0; j < state.length; j++) {
          state[j] = spline.valueAt(piece, j, 0, due / travel);
        }
        add(state);
      }
      due -= travel;
    }
    while (filled > 0) {
      add(state);
    }
  }

  private void add(double[] state) {
    for (int j = 0; j < state.length; j++) {
      batch[j * Proximity.LANES + filled] = (float) state[j];
    }
    filled = (filled + 1) % Proximity.LANES;
    if (filled == 0) {
      proximity.setRanges(least, Double.NEGATIVE_INFINITY);
      for (int pair = proximity.survey(batch, 0) - 1; pair >= 0; pair--) {
        least = Math.min(least, proximity.gap(pair, Proximity.Measure.TRIANGLES, least));
      }
    }
  }
}
