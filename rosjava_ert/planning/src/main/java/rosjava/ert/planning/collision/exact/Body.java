package rosjava.ert.planning.collision.exact;

import java.util.List;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.scene.SceneObject;

/** A link, a held object or a world object: shapes that are fixed in one frame of a chain. */
public final class Body {
  /** A plane is taken as a square of this side, in metres, around the robot. */
  private static final Shape SHEET = new Shape.Box(200, 200, 0);

  public final String name;

  /** The name's number in the allowed collision matrix. */
  public final int entry;

  public final int frame;
  public final Transform frameFromBody;

  /** In the body's own frame. */
  public final List<PlacedShape> shapes;

  /** In the chain's frame, as is the ball. */
  public final Part[] parts;

  public final Ball ball;

  /** How far it must stay from the world. */
  public final double padding;

  /** False for a body whose scaled twin meets the world in its place. */
  public final boolean meetsWorld;

  /** A world object, given its name's number in the matrix. */
  public Body(SceneObject object, int entry) {
    this(object.id(), entry, 0, object.pose(), object.shapes(), 0, false);
  }

  public Body(
      String name,
      int entry,
      int frame,
      Transform frameFromBody,
      List<PlacedShape> shapes,
      double padding,
      boolean meetsWorld) {
    this.padding = padding;
    this.meetsWorld = meetsWorld;
    this.name = name;
    this.entry = entry;
    this.frame = frame;
    this.frameFromBody = frameFromBody;
    this.shapes = shapes;
    parts = new Part[shapes.size()];
    for (int i = 0; i < parts.length; i++) {
      Shape shape = shapes.get(i).shape();
      Transform pose = frameFromBody.compose(shapes.get(i).pose());
      parts[i] =
          shape instanceof Shape.Plane plane ? sheet(plane, pose) : new Part(Hull.of(shape), pose);
    }
    Ball all = ballOf(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      all = all.union(ballOf(parts[i]));
    }
    ball = all;
  }

  /** The twin that meets the world in this body's place. */
  public Body scaled(double factor) {
    return new Body(
        name, entry, frame, frameFromBody, ScaledShapes.of(shapes, factor), padding, true);
  }

  /** Centred on the plane's nearest point to the origin, wherever the plane's own frame is. */
  private static Part sheet(Shape.Plane plane, Transform pose) {
    Vec3 normal = pose.rotate(plane.normal().normalized());
    double distance = normal.dot(pose.translation()) - plane.offset() / plane.normal().length();
    return new Part(
        Hull.of(SHEET),
        Transform.translation(normal.times(distance)).compose(Transform.withZAlong(normal)));
  }

  private static Ball ballOf(Part part) {
    return new Ball(part.transform.apply(part.hull.bounds.centre()), part.hull.radius);
  }
}
