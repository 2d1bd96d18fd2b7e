package rosjava.ert.planning;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/** Slow, plain answers that share no code with the planner. */
public final class Oracle {
  private Oracle() {}

  /** The distance from a point to a solid primitive or to a mesh's triangles. */
  public static double distance(Shape shape, Vec3 p) {
    double radial = Math.hypot(p.x(), p.y());
    if (shape instanceof Shape.Box box) {
      return Math.hypot(
          over(p.x(), box.x() / 2), Math.hypot(over(p.y(), box.y() / 2), over(p.z(), box.z() / 2)));
    } else if (shape instanceof Shape.Sphere sphere) {
      return over(p.length(), sphere.radius());
    } else if (shape instanceof Shape.Cylinder can) {
      return Math.hypot(over(radial, can.radius()), over(p.z(), can.height() / 2));
    } else if (shape instanceof Shape.Cone cone) {
      double bottom = -cone.height() / 2;
      return toTriangle(
          new Vec3(radial, 0, p.z()),
          new Vec3(-cone.radius(), 0, bottom),
          new Vec3(cone.radius(), 0, bottom),
          new Vec3(0, 0, -bottom));
    }
    Mesh mesh = (Mesh) shape;
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < mesh.triangleCount(); t++) {
      least =
          Math.min(
              least, toTriangle(p, corner(mesh, t, 0), corner(mesh, t, 1), corner(mesh, t, 2)));
    }
    return least;
  }

  /** Points of a shape's surface, {@code steps} apart in each of its two parameters. */
  public static List<Vec3> surface(Shape shape, int steps) {
    List<Vec3> points = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      for (int k = 0; k <= steps; k++) {
        addSurface(shape, (double) i / steps, (double) k / steps, points);
      }
    }
    return points;
  }

  private static void addSurface(Shape shape, double u, double v, List<Vec3> points) {
    Vec3 out = new Vec3(Math.cos(2 * Math.PI * u), Math.sin(2 * Math.PI * u), 0);
    if (shape instanceof Shape.Box box) {
      for (double side : new double[] {-0.5, 0.5}) {
        points.add(new Vec3(box.x() * side, box.y() * (u - 0.5), box.z() * (v - 0.5)));
        points.add(new Vec3(box.x() * (u - 0.5), box.y() * side, box.z() * (v - 0.5)));
        points.add(new Vec3(box.x() * (u - 0.5), box.y() * (v - 0.5), box.z() * side));
      }
    } else if (shape instanceof Shape.Sphere sphere) {
      points.add(
          out.times(Math.sin(Math.PI * v))
              .plus(Vec3.UNIT_Z.times(Math.cos(Math.PI * v)))
              .times(sphere.radius()));
    } else if (shape instanceof Shape.Cylinder can) {
      points.add(out.times(can.radius()).plus(Vec3.UNIT_Z.times(can.height() * (v - 0.5))));
      points.add(out.times(can.radius() * v).plus(Vec3.UNIT_Z.times(can.height() / 2)));
      points.add(out.times(can.radius() * v).plus(Vec3.UNIT_Z.times(-can.height() / 2)));
    } else if (shape instanceof Shape.Cone cone) {
      points.add(out.times(cone.radius() * v).plus(Vec3.UNIT_Z.times(cone.height() * (0.5 - v))));
      points.add(out.times(cone.radius() * v).plus(Vec3.UNIT_Z.times(-cone.height() / 2)));
    } else if (u + v <= 1 + 1e-9) {
      Mesh mesh = (Mesh) shape;
      for (int t = 0; t < mesh.triangleCount(); t++) {
        points.add(
            corner(mesh, t, 0)
                .times(1 - u - v)
                .plus(corner(mesh, t, 1).times(u))
                .plus(corner(mesh, t, 2).times(v)));
      }
    }
  }

  /** Position, velocity and acceleration of a joint on the quintic that a controller follows. */
  public static double[] follow(Trajectory trajectory, int piece, int joint, double fraction) {
    Waypoint from = trajectory.points().get(piece);
    Waypoint to = trajectory.points().get(piece + 1);
    double dt = (to.nanos() - from.nanos()) / 1e9;
    double[] c = {
      from.positions()[joint], from.velocities()[joint], from.accelerations()[joint] / 2, 0, 0, 0
    };
    double position = (to.positions()[joint] - c[0] - c[1] * dt - c[2] * dt * dt) / Math.pow(dt, 3);
    double velocity = (to.velocities()[joint] - c[1] - 2 * c[2] * dt) / (dt * dt);
    double acceleration = (to.accelerations()[joint] - 2 * c[2]) / dt;
    c[3] = 10 * position - 4 * velocity + acceleration / 2;
    c[4] = (-15 * position + 7 * velocity - acceleration) / dt;
    c[5] = (6 * position - 3 * velocity + acceleration / 2) / (dt * dt);
    double[] values = new double[3];
    for (int k = 5; k >= 0; k--) {
      values[2] = values[2] * fraction * dt + 2 * values[1];
      values[1] = values[1] * fraction * dt + values[0];
      values[0] = values[0] * fraction * dt + c[k];
    }
    return values;
  }

  /** The states along a trajectory, so many a piece. */
  public static List<double[]> states(Trajectory trajectory, int perPiece) {
    List<double[]> states = new ArrayList<>();
    for (int i = 0; i < (trajectory.points().size() - 1) * perPiece; i++) {
      double[] state = new double[trajectory.jointNames().size()];
      for (int j = 0; j < state.length; j++) {
        state[j] = follow(trajectory, i / perPiece, j, (i % perPiece + 1.0) / perPiece)[0];
      }
      states.add(state);
    }
    return states;
  }

  private static Vec3 corner(Mesh mesh, int triangle, int corner) {
    return mesh.vertex(mesh.corner(triangle, corner));
  }

  private static double over(double value, double bound) {
    return Math.max(0, Math.abs(value) - bound);
  }

  private static double toTriangle(Vec3 p, Vec3 a, Vec3 b, Vec3 c) {
    Vec3 normal = b.minus(a).cross(c.minus(a)).normalized();
    boolean above = true;
    double least = Double.POSITIVE_INFINITY;
    Vec3[] corners = {a, b, c, a};
    for (int i = 0; i < 3; i++) {
      Vec3 edge = corners[i + 1].minus(corners[i]);
      Vec3 offset = p.minus(corners[i]);
      above &= edge.cross(offset).dot(normal) >= 0;
      least =
          Math.min(
              least,
              offset.distanceTo(
                  edge.times(Math.max(0, Math.min(1, offset.dot(edge) / edge.dot(edge))))));
    }
    return above ? Math.abs(p.minus(a).dot(normal)) : least;
  }
}
