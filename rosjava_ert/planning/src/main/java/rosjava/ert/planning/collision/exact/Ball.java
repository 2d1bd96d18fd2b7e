package rosjava.ert.planning.collision.exact;

import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** A sphere at a place. */
public record Ball(Vec3 centre, double radius) {
  public Ball moved(Transform pose) {
    return new Ball(pose.apply(centre), radius);
  }

  /** The least ball that holds both. */
  public Ball union(Ball other) {
    double apart = centre.distanceTo(other.centre);
    if (apart <= Math.abs(radius - other.radius)) {
      return radius > other.radius ? this : other;
    }
    double united = (apart + radius + other.radius) / 2;
    return new Ball(
        centre.plus(other.centre.minus(centre).times((united - radius) / apart)), united);
  }

  /** Writes it as number {@code index} of the balls that {@link Kernels} read. */
  public void store(float[] balls, int index) {
    int at = index * Kernels.BALL;
    balls[at] = (float) centre.x();
    balls[at + 1] = (float) centre.y();
    balls[at + 2] = (float) centre.z();
    balls[at + 3] = (float) radius;
  }
}
