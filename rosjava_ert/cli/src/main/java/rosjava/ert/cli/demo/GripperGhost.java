package rosjava.ert.cli.demo;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.messages.geometry_msgs.Vector3;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.node.markers.Palette;
import rosjava.ert.node.markers.Pen;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotState;

/** How the goal looks in rviz. */
final class GripperGhost {
  private static final double SKIN = 0.006;

  private GripperGhost() {}

  /** The hand and its fingers. Without a frame, markers move with the interactive one. */
  static List<Marker> of(RobotState state, String hand) {
    var pen = new Pen("", "goal");
    int palm = state.robot().linkIndex(hand);
    List<Marker> markers = new ArrayList<>();
    for (Link link : state.robot().links()) {
      if (link.name().equals(hand) || link.parent() == palm) {
        Transform pose = state.pose(hand).inverse().compose(state.pose(link.name()));
        link.visuals()
            .forEach(visual -> markers.add(swollen(pen.visual(visual, pose, Palette.PATH))));
      }
    }
    return markers;
  }

  /**
   * A click reaches only the outermost thing, and the gripper or its ghost is in the same place.
   */
  private static Marker swollen(Marker part) {
    Vector3 size = part.scale();
    return part.withScale(new Vector3(size.x() + SKIN, size.y() + SKIN, size.z() + SKIN));
  }
}
