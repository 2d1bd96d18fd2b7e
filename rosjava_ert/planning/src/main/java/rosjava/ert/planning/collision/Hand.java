package rosjava.ert.planning.collision;

import rosjava.ert.planning.geometry.Vec3;

/** The Jacobian of the outermost bodies that a group moves. One thread only. */
public final class Hand {
  private final Chain chain;
  private final int frame;
  private final Vec3 centre;
  private final double[][] poses;

  public Hand(Filters filters) {
    chain = filters.model.chain;
    poses = chain.newPoses();
    frame = filters.clusters.length == 0 ? 0 : filters.clusters[0].frame;
    float[] ball = filters.clusters.length == 0 ? new float[3] : filters.clusters[0].ball;
    centre = new Vec3(ball[0], ball[1], ball[2]);
  }

  /** Writes, for each joint, the hand's linear and then angular velocity in the planning frame. */
  public void jacobian(double[] configuration, double[][] columns, double[] place) {
    chain.place(configuration, poses);
    for (double[] column : columns) {
      java.util.Arrays.fill(column, 0);
    }
    for (int axis = 0; axis < 3; axis++) {
      place[axis] = Poses.apply(poses[frame], axis, centre.x(), centre.y(), centre.z());
    }
    for (int f = frame; f > 0; f = chain.frames[f].parent()) {
      Chain.Frame joint = chain.frames[f];
      double[] pose = poses[f];
      double[] column = columns[joint.variable()];
      for (int axis = 0; axis < 3; axis++) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        column[axis + (joint.slides() ? 0 : 3)] += joint.multiplier() * pose[4 * axis + 2];
        if (!joint.slides()) {
          column[axis] +=
              joint.multiplier()
                  * (pose[4 * u + 2] * (place[v] - pose[4 * v + 3])
                      - pose[4 * v + 2] * (place[u] - pose[4 * u + 3]));
        }
      }
    }
  }
}
