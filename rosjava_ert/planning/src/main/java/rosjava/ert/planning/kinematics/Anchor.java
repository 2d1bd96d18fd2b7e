package rosjava.ert.planning.kinematics;

import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;

/**
 * A frame that is rigidly joined to a link. One that stands still is joined to the root link.
 *
 * @param offset the frame's pose in the link's frame
 */
public record Anchor(String link, Transform offset) {
  public static Anchor of(String link) {
    return new Anchor(link, Transform.IDENTITY);
  }

  /** A frame that stands still, with this pose in the planning frame. */
  public static Anchor fixed(RobotModel robot, Transform pose) {
    return new Anchor(robot.rootLink(), pose);
  }

  /** The frame that has this pose in this one. */
  public Anchor compose(Transform pose) {
    return new Anchor(link, offset.compose(pose));
  }

  /** Its pose in the planning frame. */
  public Transform pose(RobotState state) {
    return state.pose(link).compose(offset);
  }
}
