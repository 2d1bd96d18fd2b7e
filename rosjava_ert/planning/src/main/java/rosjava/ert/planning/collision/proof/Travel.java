package rosjava.ert.planning.collision.proof;

import rosjava.ert.planning.collision.exact.Body;
import rosjava.ert.planning.collision.exact.Chain;
import rosjava.ert.planning.collision.exact.FlatPoses;
import rosjava.ert.planning.geometry.Vec3;

/**
 * Bounds how far any point of a body gets from where it is at the centre of a {@link Stretch}.
 * Allocates nothing; one thread only.
 *
 * <p>Let w be how far a joint gets from the centre, and its <i>lever</i> the body's greatest
 * distance from its axis there. Move the joints one at a time, from the root outwards. Each then
 * moves the body as it stands at the centre, by at most lever x w, in a direction that the joints
 * before it have turned. So the sum of those products is one bound.
 *
 * <p>That sum ignores that joints cancel, as shoulder and elbow do when the hand goes straight. The
 * second bound keeps the first-order motion along the tube as a vector. To its length it adds the
 * slack's share, each turn's departure from its tangent (lever x w² / 2), and the turning of each
 * joint's move by those before it (their w times its lever x w).
 */
final class Travel {
  private final Chain chain;
  private final Body[] bodies;

  /** Of the chain's frames, at the centre. */
  private final double[][] poses;

  private final double[][] places;

  // What has been worked out for each body, and for which stretch.
  private final double[] bounds;
  private final int[] boundStamps;
  private final int[] stamps;

  private final Stretch stretch;
  private int stamp;

  Travel(CollisionModel model, Stretch stretch) {
    this.stretch = stretch;
    chain = model.chain;
    bodies = model.bodies;
    poses = chain.newPoses();
    places = new double[bodies.length][3];
    bounds = new double[bodies.length * poses.length];
    boundStamps = new int[bounds.length];
    stamps = new int[bodies.length];
  }

  /** Call after each change of the stretch. */
  void update() {
    chain.place(stretch.centre, poses);
    stamp++;
  }

  double[] poseOf(Body body) {
    return poses[body.frame];
  }

  /** Where the centre of a body's ball is. */
  double[] placeOf(int index) {
    double[] place = places[index];
    if (stamps[index] != stamp) {
      stamps[index] = stamp;
      Vec3 local = bodies[index].ball.centre();
      for (int axis = 0; axis < 3; axis++) {
        place[axis] = FlatPoses.apply(poseOf(bodies[index]), axis, local.x(), local.y(), local.z());
      }
    }
    return place;
  }

  /** The bound for a body as seen from a frame above it, in metres. */
  double of(int index, int ancestor) {
    int slot = index * poses.length + ancestor;
    if (boundStamps[slot] != stamp) {
      boundStamps[slot] = stamp;
      bounds[slot] =
          bodies[index].frame == ancestor ? 0 : bound(bodies[index], placeOf(index), ancestor);
    }
    return bounds[slot];
  }

  private double bound(Body body, double[] place, int ancestor) {
    double sum = 0;
    double remainder = 0;
    // The first-order velocity of the ball's centre, and the angular one.
    double vx = 0;
    double vy = 0;
    double vz = 0;
    double wx = 0;
    double wy = 0;
    double wz = 0;
    for (int f = body.frame; f != ancestor; f = chain.frames[f].parent()) {
      Chain.Frame frame = chain.frames[f];
      double[] pose = poses[f];
      double half = frame.multiplier() * stretch.half[frame.variable()];
      double slack = Math.abs(frame.multiplier()) * stretch.slack[frame.variable()];
      double width = Math.abs(half) + slack;
      // How the centre moves for a unit move of this joint.
      double x = pose[2];
      double y = pose[6];
      double z = pose[10];
      double lever = 1;
      if (!frame.slides()) {
        wx += half * x;
        wy += half * y;
        wz += half * z;
        x = pose[6] * (place[2] - pose[11]) - pose[10] * (place[1] - pose[7]);
        y = pose[10] * (place[0] - pose[3]) - pose[2] * (place[2] - pose[11]);
        z = pose[2] * (place[1] - pose[7]) - pose[6] * (place[0] - pose[3]);
        lever = Math.sqrt(x * x + y * y + z * z) + body.ball.radius();
        remainder += width * (sum + lever * width / 2);
      }
      vx += half * x;
      vy += half * y;
      vz += half * z;
      remainder += lever * slack;
      sum += lever * width;
    }
    double firstOrder =
        Math.sqrt(vx * vx + vy * vy + vz * vz)
            + body.ball.radius() * Math.sqrt(wx * wx + wy * wy + wz * wz);
    return firstOrder + remainder < sum ? firstOrder + remainder : sum;
  }
}
