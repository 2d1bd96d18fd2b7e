package rosjava.ert.planning.manipulation;

import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/**
 * A straight move of the hand.
 *
 * @param direction a unit vector, in the hand's frame if {@code turnsWithHand}, else in the
 *     planning frame
 * @param desired how far to go if nothing is in the way, in metres
 * @param least how far it must get
 */
public record Translation(Vec3 direction, boolean turnsWithHand, double desired, double least) {
  public static final Translation NONE = new Translation(Vec3.UNIT_X, false, 0, 0);

  /** A hand's pose, this far along. */
  Transform advance(Transform hand, double distance) {
    Vec3 along = turnsWithHand ? hand.rotate(direction) : direction;
    return Transform.translation(along.times(distance)).compose(hand);
  }
}
