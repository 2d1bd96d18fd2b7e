package rosjava.ert.planning.collision;

import java.util.List;
import rosjava.ert.kernels.DistanceGrid;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;

/**
 * The filters around one link or held object, in its own frame. Each encloses the real surface.
 *
 * @param ball holds everything
 * @param grid centred on the bounds
 * @param gridAllowance by how much the grid understates a distance, on average
 */
record Envelope(
    Bounds bounds, Ball ball, BallCover cover, DistanceGrid grid, double gridAllowance) {
  private static final ShapeCache<List<PlacedShape>, Envelope> CACHE =
      new ShapeCache<>(Envelope::derive);

  /** Takes some tens of milliseconds the first time. */
  static Envelope of(List<PlacedShape> shapes) {
    return CACHE.get(shapes);
  }

  private static Envelope derive(List<PlacedShape> shapes) {
    Mesh skin = Skin.of(shapes);
    MeshHull hull = MeshHull.of(skin);
    DistanceField field = new DistanceField(hull);
    return new Envelope(
        hull.bounds,
        new Ball(hull.bounds.centre(), hull.radius),
        BallCover.of(skin, hull.radius, field.innerBalls()),
        field.grid(),
        field.allowance());
  }
}
