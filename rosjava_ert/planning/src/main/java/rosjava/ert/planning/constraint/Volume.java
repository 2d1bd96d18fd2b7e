package rosjava.ert.planning.constraint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** A convex region of space. Immutable. */
sealed interface Volume {
  /** Takes a wish to move a point by some distance along a unit vector. */
  interface Moves {
    void add(Vec3 direction, double distance);
  }

  static Volume of(PlacedShape placed) {
    Transform pose = placed.pose();
    Vec3 centre = pose.translation();
    if (placed.shape() instanceof Shape.Sphere sphere) {
      return new Ball(centre, sphere.radius());
    } else if (placed.shape() instanceof Shape.Cylinder cylinder) {
      return new Drum(centre, pose.axisZ(), cylinder.height() / 2, cylinder.radius());
    } else if (placed.shape() instanceof Shape.Box box) {
      List<Face> faces = new ArrayList<>();
      for (int sign = -1; sign <= 1; sign += 2) {
        faces.add(new Face(pose.axisX().times(sign), box.x() / 2));
        faces.add(new Face(pose.axisY().times(sign), box.y() / 2));
        faces.add(new Face(pose.axisZ().times(sign), box.z() / 2));
      }
      return new Polytope(centre, faces);
    } else if (placed.shape() instanceof Mesh mesh) {
      return ConvexHull.of(
          IntStream.range(0, mesh.vertexCount())
              .mapToObj(i -> pose.apply(mesh.vertex(i)))
              .toList());
    }
    throw new IllegalArgumentException(
        "a region must be a box, a sphere, a cylinder or a mesh, not " + placed.shape());
  }

  Vec3 centre();

  /** The distance from a point inside to the boundary; negative outside. */
  double depth(Vec3 point);

  /** Asks for the moves that bring a point into this volume, scaled about its centre. */
  void pullInside(Vec3 fromCentre, double scale, Moves moves);

  /** As {@link #pullInside}, but a scale of 0 pins the point down in all three directions. */
  default void pull(Vec3 point, double scale, Moves moves) {
    Vec3 off = point.minus(centre());
    if (scale > 0) {
      pullInside(off, scale, moves);
    } else {
      moves.add(Vec3.UNIT_X, -off.x());
      moves.add(Vec3.UNIT_Y, -off.y());
      moves.add(Vec3.UNIT_Z, -off.z());
    }
  }

  private static void pullWithin(Vec3 off, double radius, Moves moves) {
    if (off.length() > radius) {
      moves.add(off.normalized(), radius - off.length());
    }
  }

  /** A sphere. */
  record Ball(Vec3 centre, double radius) implements Volume {
    @Override
    public double depth(Vec3 point) {
      return radius - point.distanceTo(centre);
    }

    @Override
    public void pullInside(Vec3 off, double scale, Moves moves) {
      // From far away a small ball is a point, and one row would let the solver slip around it.
      if (off.length() > 3 * radius) {
        pull(centre.plus(off), 0, moves);
      } else {
        pullWithin(off, scale * radius, moves);
      }
    }
  }

  /** A cylinder. */
  record Drum(Vec3 centre, Vec3 axis, double halfHeight, double radius) implements Volume {
    @Override
    public double depth(Vec3 point) {
      Vec3 off = point.minus(centre);
      return Math.min(halfHeight - Math.abs(off.dot(axis)), radius - off.cross(axis).length());
    }

    @Override
    public void pullInside(Vec3 off, double scale, Moves moves) {
      Vec3 along = axis.times(off.dot(axis));
      Vec3 across = off.minus(along);
      pullWithin(along, scale * halfHeight, moves);
      pullWithin(across, scale * radius, moves);
      if (across.length() > 3 * radius) {
        moves.add(axis.cross(across.normalized()), 0);
      }
    }
  }

  /** A plane, by its outward normal and its distance from the centre. */
  record Face(Vec3 normal, double distance) {}

  /** A box or a convex hull. */
  record Polytope(Vec3 centre, List<Face> faces) implements Volume {
    @Override
    public double depth(Vec3 point) {
      Vec3 off = point.minus(centre);
      double depth = Double.POSITIVE_INFINITY;
      for (Face face : faces) {
        depth = Math.min(depth, face.distance() - face.normal().dot(off));
      }
      return depth;
    }

    @Override
    public void pullInside(Vec3 off, double scale, Moves moves) {
      for (Face face : faces) {
        double excess = face.normal().dot(off) - scale * face.distance();
        if (excess > 0) {
          moves.add(face.normal(), -excess);
        }
      }
    }
  }
}
