package rosjava.ert.node.markers;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.SceneObject;

/** Draws what stands around the robot, and what it holds. */
public final class SceneMarkers {
  private SceneMarkers() {}

  /** Held objects are in their link's frame, so the robot may move without a new drawing. */
  public static List<Marker> of(MoveItScene scene) {
    List<Marker> markers = new ArrayList<>();
    String root = scene.scene().robot().rootLink();
    for (SceneObject object : scene.scene().world()) {
      var pen = new Pen(root, object.id().equals(SceneEdit.OCTOMAP) ? "voxels" : "objects");
      markers.addAll(draw(object, pen, colourOf(object, scene, Palette.OBJECT)));
    }
    for (AttachedObject held : scene.scene().attached()) {
      var pen = new Pen(held.link(), "held");
      markers.addAll(draw(held.object(), pen, colourOf(held.object(), scene, Palette.HELD)));
    }
    return markers;
  }

  static List<Marker> draw(SceneObject object, Pen pen, ColorRGBA colour) {
    return object.shapes().stream()
        .flatMap(shape -> pen.shape(shape, object.pose(), colour).stream())
        .toList();
  }

  /** An alpha of 0, which clients leave by mistake, would hide an obstacle. */
  private static ColorRGBA colourOf(SceneObject object, MoveItScene scene, ColorRGBA usual) {
    ColorRGBA given = scene.labels().colours().getOrDefault(object.id(), usual);
    if (!Float.isFinite(given.r() + given.g() + given.b())) {
      return usual;
    }
    return given.a() > 0 && given.a() < 1 ? given : given.withA(1);
  }
}
