package rosjava.ert.node.convert.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.shape_msgs.MeshTriangle;
import rosjava.ert.messages.shape_msgs.Plane;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.scene.SceneObject;

/** The geometry of a {@code CollisionObject}, in both directions. */
public final class Shapes {
  /** Where a message keeps its shapes, in their order there. */
  private enum Field {
    PRIMITIVES,
    MESHES,
    PLANES;

    static Field holding(PlacedShape placed) {
      Shape shape = placed.shape();
      return shape instanceof Mesh ? MESHES : shape instanceof Shape.Plane ? PLANES : PRIMITIVES;
    }

    List<PlacedShape> of(SceneObject object) {
      return object.shapes().stream().filter(placed -> holding(placed) == this).toList();
    }
  }

  private Shapes() {}

  static boolean hasGeometry(CollisionObject message) {
    return !(message.primitives().isEmpty()
        && message.meshes().isEmpty()
        && message.planes().isEmpty());
  }

  /** The object, given the pose of its header's frame in the frame that it is wanted in. */
  static SceneObject fromMessage(CollisionObject message, Transform frame) {
    Map<String, Transform> subframes = subframes(message);
    List<PlacedShape> shapes = new ArrayList<>();
    shapes.addAll(
        place("primitives", message.primitives(), message.primitivePoses(), Shapes::primitive));
    shapes.addAll(place("meshes", message.meshes(), message.meshPoses(), Shapes::mesh));
    shapes.addAll(place("planes", message.planes(), message.planePoses(), Shapes::plane));
    if (shapes.isEmpty()) {
      throw new Refusal("it has no primitives, meshes or planes");
    }
    if (shapes.size() == 1 && message.pose().equals(Pose.DEFAULT)) {
      PlacedShape only = shapes.get(0);
      var centred = new PlacedShape(only.shape(), Transform.IDENTITY);
      return new SceneObject(message.id(), frame.compose(only.pose()), List.of(centred), subframes);
    }
    return new SceneObject(
        message.id(), frame.compose(PoseMessages.fromMessage(message.pose())), shapes, subframes);
  }

  private static Map<String, Transform> subframes(CollisionObject message) {
    List<String> names = message.subframeNames();
    List<Pose> poses = message.subframePoses();
    if (names.size() != poses.size()) {
      throw new Refusal(names.size() + " subframe_names come with " + poses.size() + " poses");
    }
    Map<String, Transform> subframes = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Pose pose = poses.get(i);
      subframes.put(
          names.get(i),
          Refusal.within("subframe '" + names.get(i) + "'", () -> PoseMessages.fromMessage(pose)));
    }
    return subframes;
  }

  /** The object as an ADD, its pose being relative to the named frame. */
  static CollisionObject toMessage(SceneObject object, String frame) {
    List<PlacedShape> primitives = Field.PRIMITIVES.of(object);
    List<PlacedShape> meshes = Field.MESHES.of(object);
    List<PlacedShape> planes = Field.PLANES.of(object);
    Map<String, Transform> subframes = new TreeMap<>(object.subframes());
    return CollisionObject.DEFAULT
        .withHeader(PoseMessages.header(frame))
        .withId(object.id())
        .withPose(PoseMessages.toPose(object.pose()))
        .withSubframeNames(List.copyOf(subframes.keySet()))
        .withSubframePoses(subframes.values().stream().map(PoseMessages::toPose).toList())
        .withPrimitives(primitives.stream().map(s -> toPrimitive(s.shape())).toList())
        .withPrimitivePoses(primitives.stream().map(s -> PoseMessages.toPose(s.pose())).toList())
        .withMeshes(meshes.stream().map(s -> toMesh((Mesh) s.shape())).toList())
        .withMeshPoses(meshes.stream().map(s -> PoseMessages.toPose(s.pose())).toList())
        .withPlanes(planes.stream().map(s -> toPlane((Shape.Plane) s.shape())).toList())
        .withPlanePoses(planes.stream().map(s -> PoseMessages.toPose(s.pose())).toList());
  }

  /** The object after a MOVE. Poses of shapes are optional, but then there is one for each. */
  static SceneObject moved(SceneObject object, CollisionObject move, Transform frame) {
    Transform pose = frame.compose(PoseMessages.fromMessage(move.pose()));
    List<Pose> poses = new ArrayList<>(move.primitivePoses());
    poses.addAll(move.meshPoses());
    poses.addAll(move.planePoses());
    if (poses.isEmpty()) {
      return object.withPose(pose);
    }
    if (poses.size() != object.shapes().size()) {
      throw new Refusal(
          "MOVE gives " + poses.size() + " poses for " + object.shapes().size() + " shapes");
    }
    List<PlacedShape> inMessageOrder = new ArrayList<>(object.shapes());
    inMessageOrder.sort(Comparator.comparing(Field::holding));
    return new SceneObject(
        object.id(),
        pose,
        place("shapes", inMessageOrder, poses, PlacedShape::shape),
        object.subframes());
  }

  /**
   * The first object with the shapes and subframes of the second added, each staying where it is.
   */
  static SceneObject joined(SceneObject object, SceneObject addition) {
    Transform objectFromAddition = object.pose().inverse().compose(addition.pose());
    List<PlacedShape> shapes = new ArrayList<>(object.shapes());
    for (PlacedShape added : addition.shapes()) {
      shapes.add(new PlacedShape(added.shape(), objectFromAddition.compose(added.pose())));
    }
    Map<String, Transform> subframes = new HashMap<>(object.subframes());
    addition.subframes().forEach((name, at) -> subframes.put(name, objectFromAddition.compose(at)));
    return new SceneObject(object.id(), object.pose(), shapes, subframes);
  }

  public static <T> List<PlacedShape> place(
      String field, List<T> shapes, List<Pose> poses, Function<T, Shape> convert) {
    if (poses.size() > shapes.size()) {
      throw new Refusal(shapes.size() + " " + field + " come with " + poses.size() + " poses");
    }
    List<PlacedShape> placed = new ArrayList<>();
    for (T shape : shapes) {
      int i = placed.size();
      Pose pose = i < poses.size() ? poses.get(i) : Pose.DEFAULT;
      placed.add(
          Refusal.within(
              field + "[" + i + "]",
              () -> new PlacedShape(convert.apply(shape), PoseMessages.fromMessage(pose))));
    }
    return placed;
  }

  public static Shape primitive(SolidPrimitive primitive) {
    return switch (primitive.type()) {
      case SolidPrimitive.BOX -> {
        List<Double> size = dimensions(primitive, "box", "x", "y", "z");
        yield new Shape.Box(size.get(0), size.get(1), size.get(2));
      }
      case SolidPrimitive.SPHERE ->
          new Shape.Sphere(dimensions(primitive, "sphere", "radius").get(0));
      case SolidPrimitive.CYLINDER -> {
        List<Double> size = dimensions(primitive, "cylinder", "height", "radius");
        yield new Shape.Cylinder(size.get(0), size.get(1));
      }
      case SolidPrimitive.CONE -> {
        List<Double> size = dimensions(primitive, "cone", "height", "radius");
        yield new Shape.Cone(size.get(0), size.get(1));
      }
      default ->
          throw new Refusal(
              "type " + primitive.type() + " is not BOX (1), SPHERE (2), CYLINDER (3) or CONE (4)");
    };
  }

  private static List<Double> dimensions(SolidPrimitive primitive, String kind, String... names) {
    if (primitive.dimensions().size() < names.length) {
      throw new Refusal(
          "a "
              + kind
              + " needs the dimensions "
              + List.of(names)
              + ", not "
              + primitive.dimensions());
    }
    return primitive.dimensions();
  }

  public static Mesh mesh(rosjava.ert.messages.shape_msgs.Mesh mesh) {
    return new Mesh(
        mesh.vertices().stream()
            .flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()))
            .toArray(),
        mesh.triangles().stream()
            .flatMap(t -> t.vertexIndices().stream())
            .mapToInt(Long::intValue)
            .toArray());
  }

  private static Shape plane(Plane plane) {
    List<Double> c = plane.coef();
    return new Shape.Plane(new Vec3(c.get(0), c.get(1), c.get(2)), c.get(3));
  }

  private static Plane toPlane(Shape.Plane plane) {
    Vec3 normal = plane.normal();
    return new Plane(List.of(normal.x(), normal.y(), normal.z(), plane.offset()));
  }

  static SolidPrimitive toPrimitive(Shape shape) {
    if (shape instanceof Shape.Box box) {
      return new SolidPrimitive(SolidPrimitive.BOX, List.of(box.x(), box.y(), box.z()));
    }
    if (shape instanceof Shape.Sphere sphere) {
      return new SolidPrimitive(SolidPrimitive.SPHERE, List.of(sphere.radius()));
    }
    if (shape instanceof Shape.Cylinder cylinder) {
      return new SolidPrimitive(
          SolidPrimitive.CYLINDER, List.of(cylinder.height(), cylinder.radius()));
    }
    var cone = (Shape.Cone) shape;
    return new SolidPrimitive(SolidPrimitive.CONE, List.of(cone.height(), cone.radius()));
  }

  private static rosjava.ert.messages.shape_msgs.Mesh toMesh(Mesh mesh) {
    return new rosjava.ert.messages.shape_msgs.Mesh(
        IntStream.range(0, mesh.triangleCount()).mapToObj(t -> toTriangle(mesh, t)).toList(),
        IntStream.range(0, mesh.vertexCount())
            .mapToObj(v -> PoseMessages.toPoint(mesh.vertex(v)))
            .toList());
  }

  private static MeshTriangle toTriangle(Mesh mesh, int triangle) {
    return new MeshTriangle(
        IntStream.range(0, 3).mapToObj(c -> (long) mesh.corner(triangle, c)).toList());
  }
}
