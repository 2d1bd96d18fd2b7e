package rosjava.ert.planning.collision;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.kernels.DistanceGrid;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;

/**
 * The filters around one link or held object, in its own frame. Each encloses the real surface.
 * Deriving them takes some tens of milliseconds, once. Threads may share it.
 */
final class Envelope {
  private static final ShapeCache<List<PlacedShape>, Envelope> CACHE =
      new ShapeCache<>(Envelope::new);

  private final Mesh skin;
  private final Bounds bounds;
  private final Ball ball;
  private final DistanceGrid grid;
  private final List<Ball> innerBalls;
  private @Nullable BallCover cover;

  private Envelope(List<PlacedShape> shapes) {
    skin = Skin.of(shapes);
    MeshHull hull = MeshHull.of(skin);
    DistanceField field = new DistanceField(hull);
    bounds = hull.bounds;
    ball = new Ball(bounds.centre(), hull.radius);
    grid = field.grid();
    innerBalls = field.innerBalls();
  }

  static Envelope of(List<PlacedShape> shapes) {
    return CACHE.get(shapes);
  }

  Bounds bounds() {
    return bounds;
  }

  /** Holds everything. */
  Ball ball() {
    return ball;
  }

  /** Centred on the bounds. */
  DistanceGrid grid() {
    return grid;
  }

  /** Derived on first use, since only bodies that move need it. */
  synchronized BallCover cover() {
    if (cover == null) {
      cover = BallCover.of(skin, ball, innerBalls);
    }
    return cover;
  }
}
