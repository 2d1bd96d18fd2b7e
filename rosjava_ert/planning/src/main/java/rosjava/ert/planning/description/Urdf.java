package rosjava.ert.planning.description;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.Visual;

/** Reads the tree of links with their collision geometry and {@link Visuals}, but no inertia. */
final class Urdf {
  private static final Joint ROOT_JOINT =
      new Joint("", Joint.Type.FIXED, Transform.IDENTITY, Vec3.UNIT_X, UrdfJoints.FIXED, null);

  private final TextSource source;
  private final PackagePath packages;
  private final XmlElement robot;
  private final Map<String, XmlElement> links;
  private final Map<String, XmlElement> joints;
  private final Map<String, Mesh> meshes = new HashMap<>();

  private Urdf(TextSource source, PackagePath packages) {
    this.source = source;
    this.packages = packages;
    robot = XmlElement.parseRobot(source);
    links = byName(robot, "link");
    joints = byName(robot, "joint");
  }

  /** A model without groups, in which every pair of links is checked. */
  static RobotModel read(TextSource source, JointLimits limits, PackagePath packages) {
    Urdf urdf = new Urdf(source, packages);
    List<Link> tree = urdf.tree(new UrdfJoints(urdf.joints, limits));
    return new RobotModel(urdf.robot.text("name"), tree, List.of(), AllowedCollisions.NONE);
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
      XmlElement geometry = collision.child("geometry");
      if (geometry.children().size() != 1) {
        throw geometry.error("<geometry> needs one shape, not " + geometry.children().size());
      }
      shapes.add(new PlacedShape(shape(geometry.children().get(0)), origin(collision)));
    }
    return shapes;
  }

  private Shape shape(XmlElement element) {
    switch (element.tag()) {
      case "box" -> {
        Vec3 size = element.vector("size");
        return element.blame(() -> new Shape.Box(size.x(), size.y(), size.z()));
      }
      case "sphere" -> {
        double radius = element.number("radius");
        return element.blame(() -> new Shape.Sphere(radius));
      }
      case "cylinder" -> {
        double length = element.number("length");
        double radius = element.number("radius");
        return element.blame(() -> new Shape.Cylinder(length, radius));
      }
      case "mesh" -> {
        String name = element.allowing("filename", "scale").text("filename");
        Vec3 scale = element.vector("scale", new Vec3(1, 1, 1));
        return element.blame(() -> meshes.computeIfAbsent(name, this::mesh).scaled(scale));
      }
      default ->
          throw element.error(
              "<" + element.tag() + "> is not supported; use box, sphere, cylinder or mesh");
    }
  }

  private Mesh mesh(String name) {
    return MeshFiles.read(packages.resolve(name, source.file()));
  }
}
