package rosjava.ert.planning.description;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.VirtualJoint;
import rosjava.ert.planning.model.Visual;
import rosjava.ert.text.TextSource;

/** Reads the tree of links with their collision geometry and {@link Visuals}, but no inertia. */
final class Urdf {
  private static final Joint ROOT_JOINT =
      new Joint("", Joint.Type.FIXED, Transform.IDENTITY, Vec3.UNIT_X, UrdfJoints.FIXED, null);

  private static final int MOST_LINKS = 1000;
  private static final int MOST_SHAPES = 10_000;
  private static final int MOST_TRIANGLES = 1_000_000;

  private final TextSource source;
  private final PackagePath packages;
  private final XmlElement robot;
  private final Map<String, XmlElement> links;
  private final Map<String, XmlElement> joints;
  private final Map<String, MeshFiles.WithUnit> meshes = new HashMap<>();
  private int shapeCount;
  private int triangleCount;

  private Urdf(TextSource source, PackagePath packages, Consumer<String> warnings) {
    this.source = source;
    this.packages = packages;
    robot = XmlElement.parseRobot(source, warnings);
    links = byName(robot, "link");
    joints = byName(robot, "joint");
    if (links.size() > MOST_LINKS) {
      throw robot.error("over the limit of " + MOST_LINKS + " links");
    }
    refuseUnreadGeometry();
  }

  /** A part of the robot that is passed over would be a part that may hit anything. */
  private void refuseUnreadGeometry() {
    String advice = "put it directly in its <link>";
    robot.spelling("link", "joint").refuseChild("collision", advice);
    joints.values().forEach(joint -> joint.refuseChild("collision", advice));
    for (XmlElement link : links.values()) {
      link.spelling("collision").refuseChild("geometry", "put it in a <collision>");
      link.children().forEach(part -> part.refuseChild("collision", advice));
    }
  }

  /** A model without groups, in which every pair of links is checked. */
  static RobotModel read(
      TextSource source, JointLimits limits, PackagePath packages, Consumer<String> warnings) {
    Urdf urdf = new Urdf(source, packages, warnings);
    Optional<VirtualJoint> base = urdf.takeMobileBase();
    List<Link> tree = urdf.tree(new UrdfJoints(urdf.joints, limits, warnings));
    var robot = new RobotModel(urdf.robot.text("name"), tree, List.of(), AllowedCollisions.NONE);
    return base.map(robot::withVirtualJoint).orElse(robot);
  }

  /** A planar or floating joint that alone hangs the robot from an empty link is a virtual one. */
  private Optional<VirtualJoint> takeMobileBase() {
    String world = root();
    List<XmlElement> below =
        joints.values().stream().filter(joint -> linkAt(joint, "parent").equals(world)).toList();
    if (below.size() != 1
        || !below.get(0).text("type").matches("planar|floating")
        || !requireNonNull(links.get(world)).children("collision").isEmpty()
        || origin(below.get(0)).translation().length() > 0
        || origin(below.get(0)).quaternion().w() < 1) {
      return Optional.empty();
    }
    String name = below.get(0).text("name");
    links.remove(world);
    joints.remove(name);
    return Optional.of(new VirtualJoint(name, world, true));
  }

  static Transform origin(XmlElement owner) {
    return owner
        .optionalChild("origin")
        .map(origin -> origin.allowing("xyz", "rpy"))
        .map(o -> Transform.ofRpy(o.vector("xyz", Vec3.ZERO), o.vector("rpy", Vec3.ZERO)))
        .orElse(Transform.IDENTITY);
  }

  private static Map<String, XmlElement> byName(XmlElement robot, String tag) {
    Map<String, XmlElement> elements = new TreeMap<>();
    for (XmlElement element : robot.children(tag)) {
      if (elements.put(element.text("name"), element) != null) {
        throw element.error("there is already a " + tag + " named " + element.text("name"));
      }
    }
    return elements;
  }

  /** Depth first, with siblings sorted by joint name: the order that MoveIt gives its joints. */
  private List<Link> tree(UrdfJoints jointReader) {
    record Pending(String link, int parent, Joint joint) {}
    Map<String, Deque<XmlElement>> below = new HashMap<>();
    for (XmlElement joint : joints.values()) {
      below.computeIfAbsent(linkAt(joint, "parent"), link -> new ArrayDeque<>()).push(joint);
    }
    var visuals = new Visuals(robot, this::shape);
    List<Link> tree = new ArrayList<>();
    Deque<Pending> stack = new ArrayDeque<>(List.of(new Pending(root(), -1, ROOT_JOINT)));
    while (!stack.isEmpty()) {
      Pending next = stack.pop();
      for (XmlElement joint : below.getOrDefault(next.link, new ArrayDeque<>())) {
        stack.push(new Pending(linkAt(joint, "child"), tree.size(), jointReader.read(joint)));
      }
      List<PlacedShape> collision = collision(next.link);
      List<Visual> looks = visuals.of(requireNonNull(links.get(next.link)), collision);
      tree.add(new Link(next.link, next.parent, next.joint, collision, looks));
    }
    if (tree.size() < links.size()) {
      Set<String> unreached = new TreeSet<>(links.keySet());
      tree.forEach(link -> unreached.remove(link.name()));
      throw robot.error("the links " + unreached + " hang from a loop of joints");
    }
    return tree;
  }

  private String root() {
    Set<String> roots = new TreeSet<>(links.keySet());
    for (XmlElement joint : joints.values()) {
      if (!roots.remove(linkAt(joint, "child"))) {
        throw joint.error(linkAt(joint, "child") + " is the child of more than one joint");
      }
    }
    if (roots.size() != 1) {
      throw robot.error("a URDF needs exactly one link without a parent, but has " + roots);
    }
    return roots.iterator().next();
  }

  private String linkAt(XmlElement joint, String end) {
    String link = joint.child(end).text("link");
    if (!links.containsKey(link)) {
      throw joint.child(end).error("there is no link named '" + link + "'");
    }
    return link;
  }

  private List<PlacedShape> collision(String link) {
    List<PlacedShape> shapes = new ArrayList<>();
    for (XmlElement collision : requireNonNull(links.get(link)).children("collision")) {
      XmlElement geometry = collision.spelling("origin", "geometry").child("geometry");
      if (geometry.children().isEmpty()) {
        throw geometry.error("<geometry> needs one shape, not 0");
      }
      if (geometry.children().size() > 1) {
        geometry.warn("only the first shape of a <geometry> counts; give each its own <collision>");
      }
      Shape shape = shape(geometry.children().get(0));
      triangleCount += shape instanceof Mesh mesh ? mesh.triangleCount() : 0;
      if (++shapeCount > MOST_SHAPES || triangleCount > MOST_TRIANGLES) {
        throw collision.error(
            "over the limit of %s shapes or %s triangles for a robot"
                .formatted(MOST_SHAPES, MOST_TRIANGLES));
      }
      shapes.add(new PlacedShape(shape, origin(collision)));
    }
    return shapes;
  }

  private Shape shape(XmlElement element) {
    switch (element.tag()) {
      case "box" -> {
        Vec3 size = element.allowing("size").vector("size");
        return element.blame(() -> new Shape.Box(size.x(), size.y(), size.z()));
      }
      case "sphere" -> {
        double radius = element.allowing("radius").number("radius");
        return element.blame(() -> new Shape.Sphere(radius));
      }
      case "cylinder" -> {
        double length = element.allowing("length", "radius").number("length");
        double radius = element.number("radius");
        return element.blame(() -> new Shape.Cylinder(length, radius));
      }
      case "mesh" -> {
        String name = element.allowing("filename", "scale").text("filename");
        Vec3 scale = element.vector("scale", new Vec3(1, 1, 1));
        return element.blame(
            () -> {
              MeshFiles.WithUnit file = meshes.computeIfAbsent(name, this::mesh);
              return MeshScale.apply(
                  file.mesh(), file.unit(), scale, doubt -> element.warn(name + " " + doubt));
            });
      }
      default ->
          throw element.error(
              "<" + element.tag() + "> is not supported; use box, sphere, cylinder or mesh");
    }
  }

  private MeshFiles.WithUnit mesh(String name) {
    Path file = packages.resolve(name, source.file());
    return MeshFiles.parseWithUnit(file, TextSource.bytesOf(file));
  }
}
