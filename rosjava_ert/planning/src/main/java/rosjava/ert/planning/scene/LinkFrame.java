package rosjava.ert.planning.scene;

import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.RobotState;

/** A frame that moves with a link: the link's own, a held object's, or one of its subframes. */
public record LinkFrame(String link, Transform linkFromFrame) {
  /** Where the frame is in the planning frame. */
  public Transform pose(RobotState state) {
    return state.pose(link).compose(linkFromFrame);
  }
}
