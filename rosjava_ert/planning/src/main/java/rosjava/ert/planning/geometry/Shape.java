package rosjava.ert.planning.geometry;

/** Collision geometry. Primitives are solid and centred on their bounding box. */
public sealed interface Shape
    permits Shape.Box, Shape.Sphere, Shape.Cylinder, Shape.Cone, Shape.Plane, Mesh, Voxels {
  /** A box with these full side lengths. */
  record Box(double x, double y, double z) implements Shape {
    public Box {
      requireSize("box x", x);
      requireSize("box y", y);
      requireSize("box z", z);
    }
  }

  /** A ball. */
  record Sphere(double radius) implements Shape {
    public Sphere {
      requireSize("sphere radius", radius);
    }
  }

  /** A cylinder along z. */
  record Cylinder(double height, double radius) implements Shape {
    public Cylinder {
      requireSize("cylinder height", height);
      requireSize("cylinder radius", radius);
    }
  }

  /** A cone along z, with its tip at +z. */
  record Cone(double height, double radius) implements Shape {
    public Cone {
      requireSize("cone height", height);
      requireSize("cone radius", radius);
    }
  }

  /** The endless sheet of points p with {@code normal.dot(p) + offset == 0}. It has no inside. */
  record Plane(Vec3 normal, double offset) implements Shape {
    public Plane {
      if (!(Double.isFinite(normal.length())
          && Double.isFinite(offset / normal.length())
          && normal.length() > 1e-9)) {
        throw new IllegalArgumentException(
            "a plane needs finite coefficients and a normal that is not 0, not "
                + normal
                + " and "
                + offset);
      }
    }
  }

  private static void requireSize(String what, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(
          what + " is " + value + "; it must be finite and not negative");
    }
  }
}
