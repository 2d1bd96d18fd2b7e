package rosjava.ert.node.markers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import rosjava.ert.messages.geometry_msgs.Vector3;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.model.Visual;

/**
 * Makes markers in one frame and one namespace. Their ids are left at 0. Sizes are in metres.
 *
 * @param namespace what rviz lists with a check box
 * @param meshFiles whether the viewer loads a robot's meshes by itself, so they need not be sent
 */
public record Pen(String frame, String namespace, boolean meshFiles) {
  /** rviz takes a size of 0 for an error. */
  private static final double THINNEST = 1e-4;

  /** How much of an endless plane is drawn. */
  private static final double PLANE_SIDE = 4;

  private static final int CONE_SIDES = 32;
  private static final double TEXT_HEIGHT = 0.06;

  public Pen(String frame, String namespace) {
    this(frame, namespace, false);
  }

  /** A shape whose owner, a link or an object, has this pose. Only a map takes several markers. */
  public List<Marker> shape(PlacedShape placed, Transform owner, ColorRGBA colour) {
    Transform pose = owner.compose(placed.pose());
    Shape shape = placed.shape();
    return shape instanceof Voxels voxels
        ? cubes(voxels, pose)
        : List.of(solid(shape, pose, colour));
  }

  /** A part of a link that has this pose. */
  public Marker visual(Visual visual, Transform link, ColorRGBA colour) {
    Transform pose = link.compose(visual.placed().pose());
    Visual.MeshFile file = visual.file();
    if (file == null || !meshFiles) {
      return solid(visual.placed().shape(), pose, colour);
    }
    Vec3 scale = file.scale();
    return marker(Marker.MESH_RESOURCE, pose, new Vector3(scale.x(), scale.y(), scale.z()), colour)
        .withMeshResource(file.uri());
  }

  /** A line through two or more points. */
  Marker line(List<Vec3> points, double width, ColorRGBA colour) {
    return marker(Marker.LINE_STRIP, Transform.IDENTITY, new Vector3(width, 0, 0), colour)
        .withPoints(points.stream().map(PoseMessages::toPoint).toList());
  }

  /** A line between each pair of points. */
  Marker dashes(List<Vec3> ends, double width, ColorRGBA colour) {
    return line(ends, width, colour).withType(Marker.LINE_LIST);
  }

  Marker ball(Vec3 centre, double radius, ColorRGBA colour) {
    return solid(new Shape.Sphere(radius), Transform.translation(centre), colour);
  }

  /** rviz's font has only ASCII. */
  Marker text(String text, Vec3 centre, ColorRGBA colour) {
    var height = new Vector3(0, 0, TEXT_HEIGHT);
    return marker(Marker.TEXT_VIEW_FACING, Transform.translation(centre), height, colour)
        .withText(text.replaceAll("[^ -~\n]", "?"));
  }

  private Marker solid(Shape shape, Transform pose, ColorRGBA colour) {
    if (shape instanceof Shape.Box box) {
      return marker(Marker.CUBE, pose, size(box.x(), box.y(), box.z()), colour);
    } else if (shape instanceof Shape.Sphere sphere) {
      double across = 2 * sphere.radius();
      return marker(Marker.SPHERE, pose, size(across, across, across), colour);
    } else if (shape instanceof Shape.Cylinder cylinder) {
      double across = 2 * cylinder.radius();
      return marker(Marker.CYLINDER, pose, size(across, across, cylinder.height()), colour);
    } else if (shape instanceof Shape.Plane plane) {
      Transform sheet = pose.compose(frameOf(plane));
      return marker(Marker.CUBE, sheet, size(PLANE_SIDE, PLANE_SIDE, 0.002), colour);
    }
    List<Vec3> corners = shape instanceof Shape.Cone cone ? corners(cone) : corners((Mesh) shape);
    return marker(Marker.TRIANGLE_LIST, pose, size(1, 1, 1), colour)
        .withPoints(corners.stream().map(PoseMessages::toPoint).toList());
  }

  /** One list for each size of cube. */
  private List<Marker> cubes(Voxels voxels, Transform pose) {
    Map<Integer, List<Vec3>> centresBySide = new TreeMap<>();
    for (int i = 0; i < voxels.size(); i++) {
      Cube cube = voxels.cube(i);
      centresBySide
          .computeIfAbsent(cube.side(), side -> new ArrayList<>())
          .add(cube.centre().times(voxels.resolution()));
    }
    List<Marker> lists = new ArrayList<>();
    centresBySide.forEach(
        (cells, centres) -> {
          double side = cells * voxels.resolution();
          lists.add(
              marker(Marker.CUBE_LIST, pose, size(side, side, side), Palette.OBJECT)
                  .withPoints(centres.stream().map(PoseMessages::toPoint).toList())
                  .withColors(
                      centres.stream().map(c -> Palette.atHeight(pose.apply(c).z())).toList()));
        });
    return lists;
  }

  /** At the plane's point nearest the origin, with z along its normal. */
  private static Transform frameOf(Shape.Plane plane) {
    Vec3 z = plane.normal().normalized();
    return Transform.translation(z.times(-plane.offset() / plane.normal().length()))
        .compose(Transform.withZAlong(z));
  }

  private static List<Vec3> corners(Mesh mesh) {
    return IntStream.range(0, 3 * mesh.triangleCount())
        .mapToObj(i -> mesh.vertex(mesh.corner(i / 3, i % 3)))
        .toList();
  }

  private static List<Vec3> corners(Shape.Cone cone) {
    Vec3 tip = new Vec3(0, 0, cone.height() / 2);
    Vec3 base = tip.times(-1);
    IntFunction<Vec3> rim =
        i -> {
          double angle = 2 * Math.PI * i / CONE_SIDES;
          return base.plus(new Vec3(Math.cos(angle), Math.sin(angle), 0).times(cone.radius()));
        };
    List<Vec3> corners = new ArrayList<>();
    for (int i = 0; i < CONE_SIDES; i++) {
      Vec3 from = rim.apply(i);
      Vec3 to = rim.apply(i + 1);
      corners.addAll(List.of(from, to, tip, to, from, base));
    }
    return corners;
  }

  private static Vector3 size(double x, double y, double z) {
    return new Vector3(Math.max(THINNEST, x), Math.max(THINNEST, y), Math.max(THINNEST, z));
  }

  private Marker marker(int type, Transform pose, Vector3 scale, ColorRGBA colour) {
    return Marker.DEFAULT
        .withHeader(PoseMessages.header(frame))
        .withNs(namespace)
        .withType(type)
        .withPose(PoseMessages.toPose(pose))
        .withScale(scale)
        .withColor(colour);
  }
}
