package rosjava.ert.planning.collision.filter;

import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.kernels.DistanceGrid;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.collision.exact.Ball;
import rosjava.ert.planning.collision.exact.Bounds;
import rosjava.ert.planning.collision.exact.BoxLayout;
import rosjava.ert.planning.collision.exact.MeshHull;
import rosjava.ert.planning.collision.exact.ShapeCache;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/**
 * The filters around one link or held object, in its own frame. Each encloses the real surface.
 * Deriving them takes some tens of milliseconds, once. Threads may share it.
 */
final class Envelope {
  private static final ShapeCache<List<PlacedShape>, Envelope> CACHE =
      new ShapeCache<>(shapes -> new Envelope(derive(Skin.of(shapes))));

  /** The filters in the frame that carries the body, as the kernels read them. Never written to. */
  static final class Placed {
    final Transform frameFromBody;
    final Ball ball;

    /** That ball again. */
    final float[] outerBall = new float[Kernels.BALL];

    final float[] balls;

    /** The box of the bounds, whose frame is the grid's too. */
    final float[] box = new float[Kernels.BOX];

    private Placed(Envelope envelope, Transform frameFromBody) {
      this.frameFromBody = frameFromBody;
      ball = envelope.ball.moved(frameFromBody);
      ball.store(outerBall, 0);
      List<Ball> cover = envelope.cover.balls();
      balls = new float[cover.size() * Kernels.BALL];
      for (int i = 0; i < cover.size(); i++) {
        cover.get(i).moved(frameFromBody).store(balls, i);
      }
      Transform frameFromBox =
          frameFromBody.compose(Transform.translation(envelope.bounds.centre()));
      BoxLayout.store(box, 0, frameFromBox.inverse(), envelope.bounds.half(), 0);
    }
  }

  private final Bounds bounds;
  private final Ball ball;
  private final BallCover cover;
  private final DistanceGrid grid;
  private volatile @Nullable Placed lastPlaced;

  /** Reads what {@link #derive} wrote. */
  private Envelope(double[] numbers) {
    DoubleBuffer in = DoubleBuffer.wrap(numbers);
    ball = readBall(in);
    bounds = new Bounds(ball.centre(), readVector(in));
    Ball[] balls = new Ball[(int) in.get()];
    Arrays.setAll(balls, i -> readBall(in));
    double bulge = in.get();
    cover = new BallCover(List.of(balls), bulge);
    grid = DistanceField.readGrid(in);
  }

  static Envelope of(List<PlacedShape> shapes) {
    return CACHE.get(shapes);
  }

  /** The same, by way of a folder that outlasts the process. */
  static Envelope of(List<PlacedShape> shapes, Path folder) {
    return CACHE.get(
        shapes,
        key -> {
          Mesh skin = Skin.of(key);
          return new Envelope(EnvelopeFiles.load(folder, skin, () -> derive(skin)));
        });
  }

  private static double[] derive(Mesh skin) {
    MeshHull hull = MeshHull.of(skin);
    Ball whole = new Ball(hull.bounds.centre(), hull.radius);
    DistanceField field = new DistanceField(hull);
    BallCover cover = BallCover.of(skin, whole, field.innerBalls());
    DoubleStream.Builder out = DoubleStream.builder();
    write(whole, out);
    write(hull.bounds.half(), out);
    out.add(cover.balls().size());
    cover.balls().forEach(ball -> write(ball, out));
    out.add(cover.bulge());
    field.writeGrid(out);
    return out.build().toArray();
  }

  private static void write(Ball ball, DoubleStream.Builder out) {
    write(ball.centre(), out);
    out.add(ball.radius());
  }

  private static void write(Vec3 v, DoubleStream.Builder out) {
    out.add(v.x()).add(v.y()).add(v.z());
  }

  private static Ball readBall(DoubleBuffer in) {
    Vec3 centre = readVector(in);
    return new Ball(centre, in.get());
  }

  private static Vec3 readVector(DoubleBuffer in) {
    double[] xyz = new double[3];
    in.get(xyz);
    return new Vec3(xyz[0], xyz[1], xyz[2]);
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

  /** Most links have the same place in their frame from one request to the next. */
  Placed placed(Transform frameFromBody) {
    Placed last = lastPlaced;
    if (last == null || !last.frameFromBody.equals(frameFromBody)) {
      last = new Placed(this, frameFromBody);
      lastPlaced = last;
    }
    return last;
  }

  BallCover cover() {
    return cover;
  }
}
