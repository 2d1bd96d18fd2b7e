package rosjava.ert.planning.description;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.text.InputException;
import rosjava.ert.text.TextSource;

/**
 * The triangles of a COLLADA file's scene, in metres. As in RViz, the file's unit applies and its
 * up axis does not.
 */
final class Collada {
  /** Ends the walk through nodes that contain themselves. */
  private static final int DEEPEST_NODE = 200;

  /** Nodes that each repeat the next would otherwise take for ever, even with nothing in them. */
  private static final int MOST_VISITS = 1_000_000;

  private final Map<String, XmlElement> byUrl = new HashMap<>();
  private final Map<XmlElement, List<Vec3>> cornersOfMesh = new HashMap<>();
  private final Triangles triangles = new Triangles();
  private int visits;

  /** The vertices of a mesh, each made when a face names it. */
  @SuppressWarnings("ArrayRecordComponent") // A private view, never compared.
  private record Positions(double[] values, int offset, int stride, int count) {
    Vec3 get(int index) {
      int first = offset + index * stride;
      return new Vec3(values[first], values[first + 1], values[first + 2]);
    }
  }

  private Collada() {}

  /**
   * What a file holds.
   *
   * @param corners three for each triangle
   * @param unit the file's, in metres; it has been applied
   */
  record Content(List<Vec3> corners, double unit) {}

  static Content read(TextSource source) {
    XmlElement root =
        XmlElement.parse(
            source,
            "COLLADA",
            doubt -> {
              throw new InputException(source.name(), "it can be read in two ways: " + doubt);
            });
    Collada file = new Collada();
    file.index(root);
    Optional<XmlElement> unit = root.optionalChild("asset").flatMap(a -> a.optionalChild("unit"));
    double metres = unit.map(u -> u.number("meter", 1)).orElse(1.0);
    if (metres <= 0) {
      throw unit.orElseThrow().error("the unit is " + metres + " m; it must be above 0");
    }
    XmlElement scene = root.child("scene").child("instance_visual_scene");
    file.addNode(file.follow(scene), new Matrix4d().scale(metres), 0);
    return new Content(file.triangles.corners(), metres);
  }

  /** Exporters reuse ids across libraries, so the tag is part of the key. */
  private void index(XmlElement element) {
    if (element.has("id")) {
      byUrl.put(element.tag() + "#" + element.text("id"), element);
    }
    element.children().forEach(this::index);
  }

  /** The element that an {@code instance_...} element stands for. */
  private XmlElement follow(XmlElement instance) {
    return follow(instance, "url", instance.tag().substring("instance_".length()));
  }

  private XmlElement follow(XmlElement from, String attribute, String tag) {
    XmlElement target = byUrl.get(tag + from.text(attribute));
    if (target == null) {
      throw from.error("this file has no <" + tag + "> '" + from.text(attribute) + "'");
    }
    return target;
  }

  private void addNode(XmlElement node, Matrix4d above, int depth) {
    if (depth > DEEPEST_NODE) {
      throw node.error("nodes nest more than " + DEEPEST_NODE + " deep; does one contain itself?");
    }
    visits += node.children().size();
    if (visits > MOST_VISITS) {
      throw node.error(
          "over the limit of " + MOST_VISITS + " elements, with instances written out");
    }
    Matrix4d pose = new Matrix4d(above);
    node.children().forEach(child -> applyStep(child, pose));
    for (XmlElement child : node.children()) {
      switch (child.tag()) {
        case "node" -> addNode(child, pose, depth + 1);
        case "instance_node" -> addNode(follow(child), pose, depth + 1);
        case "instance_geometry" -> addMesh(follow(child).child("mesh"), pose);
        case "instance_controller", "lookat", "skew" ->
            throw child.error("<" + child.tag() + "> is not supported; export a plain mesh");
        default -> {} // Cameras and lights bound no volume.
      }
    }
  }

  private static void applyStep(XmlElement step, Matrix4d pose) {
    switch (step.tag()) {
      case "matrix" -> pose.mul(new Matrix4d().set(step.content(16)).transpose());
      case "translate" -> pose.translate(new Vector3d(step.content(3)));
      case "scale" -> pose.scale(new Vector3d(step.content(3)));
      case "rotate" -> {
        double[] turn = step.content(4);
        if (turn[3] != 0) {
          pose.rotate(Math.toRadians(turn[3]), new Vector3d(turn).normalize());
        }
      }
      default -> {}
    }
  }

  private void addMesh(XmlElement mesh, Matrix4d pose) {
    List<Vec3> corners = cornersOfMesh.computeIfAbsent(mesh, this::readMesh);
    for (int i = 0; i < corners.size(); i += 3) {
      triangles.add(
          place(corners.get(i), pose),
          place(corners.get(i + 1), pose),
          place(corners.get(i + 2), pose));
    }
  }

  private static Vec3 place(Vec3 point, Matrix4d pose) {
    Vector3d placed = pose.transformPosition(new Vector3d(point.x(), point.y(), point.z()));
    return new Vec3(placed.x, placed.y, placed.z);
  }

  private List<Vec3> readMesh(XmlElement mesh) {
    Positions vertices = positions(input(mesh.child("vertices"), "POSITION"));
    Triangles found = new Triangles();
    for (XmlElement faces : mesh.children()) {
      switch (faces.tag()) {
        case "triangles" -> lists(faces, vertices).forEach(run -> addRun(faces, run, 3, found));
        case "tristrips" -> lists(faces, vertices).forEach(run -> addRun(faces, run, 1, found));
        case "polylist" -> addPolylist(faces, vertices, found);
        case "polygons", "trifans" ->
            lists(faces, vertices).forEach(polygon -> addPolygon(faces, polygon, found));
        case "source", "vertices", "lines", "linestrips", "extra" -> {}
        default -> throw faces.error("<" + faces.tag() + "> is no part of a <mesh>");
      }
    }
    return found.corners();
  }

  /** A triangle from every {@code step}th corner on. */
  private static void addRun(XmlElement faces, List<Vec3> run, int step, Triangles found) {
    if (run.size() % step != 0) {
      throw faces.error(run.size() + " corners do not make whole triangles");
    }
    for (int i = 0; i + 3 <= run.size(); i += step) {
      addPolygon(faces, run.subList(i, i + 3), found);
    }
  }

  private static void addPolylist(XmlElement faces, Positions vertices, Triangles found) {
    List<Vec3> all =
        faces.optionalChild("p").isEmpty() ? List.of() : lists(faces, vertices).findFirst().get();
    double[] sizes = faces.optionalChild("vcount").map(XmlElement::content).orElse(new double[0]);
    if (Arrays.stream(sizes).anyMatch(size -> size < 0 || size % 1 != 0)
        || Arrays.stream(sizes).sum() != all.size()) {
      throw faces.error("<vcount> does not add up to the " + all.size() + " corners of <p>");
    }
    int first = 0;
    for (double size : sizes) {
      addPolygon(faces, all.subList(first, first + (int) size), found);
      first += (int) size;
    }
  }

  private static void addPolygon(XmlElement faces, List<Vec3> polygon, Triangles found) {
    try {
      found.addPolygon(polygon);
    } catch (IllegalArgumentException e) {
      throw faces.error(String.valueOf(e.getMessage()));
    }
  }

  /** The corners that each {@code <p>} names. A polygon's holes are left filled. */
  private static Stream<List<Vec3>> lists(XmlElement faces, Positions vertices) {
    int offset = count(input(faces, "VERTEX"), "offset", 0);
    int stride =
        1 + faces.children("input").stream().mapToInt(i -> count(i, "offset", 0)).max().orElse(0);
    return Stream.concat(
            faces.children("p").stream(), faces.children("ph").stream().map(ph -> ph.child("p")))
        .map(list -> lookUp(list, offset, stride, vertices));
  }

  private static List<Vec3> lookUp(XmlElement list, int offset, int stride, Positions vertices) {
    double[] indices = list.content();
    if (indices.length % stride != 0) {
      throw list.error(indices.length + " indices do not make corners of " + stride + " each");
    }
    Triangles.requireAtMost(indices.length / stride / 3, Triangles.MOST, "triangles");
    List<Vec3> found = new ArrayList<>();
    for (int i = offset; i < indices.length; i += stride) {
      if (indices[i] < 0 || indices[i] >= vertices.count || indices[i] % 1 != 0) {
        throw list.error("a face names vertex " + indices[i] + ", but there are " + vertices.count);
      }
      found.add(vertices.get((int) indices[i]));
    }
    return found;
  }

  private Positions positions(XmlElement input) {
    XmlElement accessor =
        follow(input, "source", "source").child("technique_common").child("accessor");
    double[] values = follow(accessor, "source", "float_array").content();
    int offset = count(accessor, "offset", 0);
    int stride = count(accessor, "stride", 1);
    int count = count(accessor, "count", 0);
    if (stride < 3 || offset + (count - 1L) * stride + 3 > values.length) {
      throw accessor.error(
          values.length + " numbers do not hold " + count + " points at a stride of " + stride);
    }
    return new Positions(values, offset, stride, count);
  }

  private static XmlElement input(XmlElement parent, String semantic) {
    return parent.children("input").stream()
        .filter(input -> input.text("semantic").equals(semantic))
        .findFirst()
        .orElseThrow(() -> parent.error("<" + parent.tag() + "> needs a " + semantic + " input"));
  }

  private static int count(XmlElement element, String attribute, int absent) {
    double value = element.number(attribute, absent);
    if (value < 0 || value >= Integer.MAX_VALUE || value % 1 != 0) {
      throw element.error(attribute + " is " + value + "; it must be a whole number, 0 or more");
    }
    return (int) value;
  }
}
