package rosjava.ert.planning.collision.filter;

import java.util.Arrays;
import rosjava.ert.planning.collision.exact.Chain;
import rosjava.ert.planning.collision.exact.FlatPoses;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** The middle of the outermost bodies that a group moves, and how it moves. One thread only. */
public final class HandPoint {
  private final Chain chain;
  private final int frame;
  private final Vec3 centre;
  private final double[][] poses;
  private final double[] place = new double[3];

  public HandPoint(Filters filters) {
    chain = filters.model.chain;
    poses = chain.newPoses();
    frame = filters.clusters.length == 0 ? 0 : filters.clusters[0].frame;
    float[] ball = filters.clusters.length == 0 ? new float[3] : filters.clusters[0].ball;
    centre = new Vec3(ball[0], ball[1], ball[2]);
  }

  /** Sets the configuration that the other methods speak of. */
  public void place(double[] configuration) {
    chain.place(configuration, poses);
    for (int axis = 0; axis < 3; axis++) {
      place[axis] = FlatPoses.apply(poses[frame], axis, centre.x(), centre.y(), centre.z());
    }
  }

  /** Its pose in the planning frame. */
  public Transform pose() {
    return FlatPoses.toTransform(poses[frame]).compose(Transform.translation(centre));
  }

  /** One coordinate of the direction from the last joint to the hand; 0 if they coincide. */
  public double forwards(int axis) {
    return (place[axis] - poses[frame][4 * axis + 3]) / (centre.length() + 1e-6);
  }

  /** Writes, for each joint, the hand's linear and then angular velocity in the planning frame. */
  public void jacobian(double[][] columns) {
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
    for (int f = frame; f > 0; f = chain.frames[f].parent()) {
      Chain.Frame joint = chain.frames[f];
      double[] pose = poses[f];
      double[] column = columns[joint.variable()];
      double x = joint.multiplier() * pose[2];
      double y = joint.multiplier() * pose[6];
      double z = joint.multiplier() * pose[10];
      int along = joint.slides() ? 0 : 3;
      column[along] += x;
      column[along + 1] += y;
      column[along + 2] += z;
      if (!joint.slides()) {
        column[0] += y * (place[2] - pose[11]) - z * (place[1] - pose[7]);
        column[1] += z * (place[0] - pose[3]) - x * (place[2] - pose[11]);
        column[2] += x * (place[1] - pose[7]) - y * (place[0] - pose[3]);
      }
    }
  }
}
