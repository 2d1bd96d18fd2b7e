package rosjava.ert.planning.collision;

import java.util.List;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Transform;

/** A link, a held object or a world object: shapes that are fixed in one frame of a chain. */
final class Body {
  final String name;

  /** The name's number in the allowed collision matrix. */
  final int entry;

  final int frame;
  final Transform frameFromBody;

  /** In the body's own frame. */
  final List<PlacedShape> shapes;

  /** In the chain's frame, as is the ball. */
  final Part[] parts;

  final Ball ball;

  Body(String name, int entry, int frame, Transform frameFromBody, List<PlacedShape> shapes) {
    this.name = name;
    this.entry = entry;
    this.frame = frame;
    this.frameFromBody = frameFromBody;
    this.shapes = shapes;
    parts = new Part[shapes.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          new Part(Hull.of(shapes.get(i).shape()), frameFromBody.compose(shapes.get(i).pose()));
    }
    Ball all = ballOf(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      all = all.union(ballOf(parts[i]));
    }
    ball = all;
  }

  private static Ball ballOf(Part part) {
    return new Ball(part.transform.apply(part.hull.bounds.centre()), part.hull.radius);
  }
}
