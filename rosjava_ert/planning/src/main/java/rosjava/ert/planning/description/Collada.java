package rosjava.ert.planning.description;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import rosjava.ert.planning.geometry.Vec3;

/**
 * The triangles of a COLLADA file's scene, in metres. As in RViz, the file's unit applies and its
 * up axis does not.
 */
final class Collada {
  /** Ends the walk through nodes that contain themselves. */
  private static final int DEEPEST_NODE = 200;

  private final Map<String, XmlElement> byUrl = new HashMap<>();
  private final List<Vec3> corners = new ArrayList<>();

  private Collada() {}

  /** Three corners for each triangle. */
  static List<Vec3> corners(TextSource source) {
    XmlElement root = XmlElement.parse(source, "COLLADA");
    Collada file = new Collada();
    file.index(root);
    Optional<XmlElement> unit = root.optionalChild("asset").flatMap(a -> a.optionalChild("unit"));
    double metres = unit.map(u -> u.number("meter", 1)).orElse(1.0);
    if (metres <= 0) {
      throw unit.orElseThrow().error("the unit is " + metres + " m; it must be above 0");
    }
    XmlElement scene = root.child("scene").child("instance_visual_scene");
    file.addNode(file.follow(scene), new Matrix4d().scale(metres), 0);
    return file.corners;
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
    List<Vec3> vertices = positions(input(mesh.child("vertices"), "POSITION"), pose);
    for (XmlElement faces : mesh.children()) {
      switch (faces.tag()) {
        case "triangles" -> addRuns(faces, vertices, 3);
        case "polylist" -> addPolylist(faces, vertices);
        case "polygons", "trifans" ->
            lists(faces, vertices).forEach(polygon -> addPolygon(faces, polygon));
        case "tristrips" -> addRuns(faces, vertices, 1);
        default -> {} // Sources are read when they are named, and lines bound no volume.
      }
    }
  }

  /** A triangle from every {@code step}th corner on. */
  private void addRuns(XmlElement faces, List<Vec3> vertices, int step) {
    for (List<Vec3> run : lists(faces, vertices)) {
      if (run.size() % step != 0) {
        throw faces.error(run.size() + " corners do not make whole triangles");
      }
      for (int i = 0; i + 3 <= run.size(); i += step) {
        corners.addAll(run.subList(i, i + 3));
      }
    }
  }

  private void addPolylist(XmlElement faces, List<Vec3> vertices) {
    List<Vec3> all = lists(faces, vertices).stream().flatMap(List::stream).toList();
    double[] sizes = faces.optionalChild("vcount").map(XmlElement::content).orElse(new double[0]);
    if (Arrays.stream(sizes).anyMatch(size -> size < 0)
        || Arrays.stream(sizes).sum() != all.size()) {
      throw faces.error("<vcount> does not add up to the " + all.size() + " corners of <p>");
    }
    int first = 0;
    for (double size : sizes) {
      addPolygon(faces, all.subList(first, first + (int) size));
      first += (int) size;
    }
  }

  private void addPolygon(XmlElement faces, List<Vec3> polygon) {
    corners.addAll(faces.blame(() -> MeshFiles.fan(polygon)));
  }

  /** The corners that each {@code <p>} names. A polygon's holes are left filled. */
  private static List<List<Vec3>> lists(XmlElement faces, List<Vec3> vertices) {
    int offset = count(input(faces, "VERTEX"), "offset", 0);
    int stride =
        1 + faces.children("input").stream().mapToInt(i -> count(i, "offset", 0)).max().orElse(0);
    List<XmlElement> lists = new ArrayList<>(faces.children("p"));
    faces.children("ph").forEach(holed -> lists.add(holed.child("p")));
    return lists.stream().map(list -> lookUp(list, offset, stride, vertices)).toList();
  }

  private static List<Vec3> lookUp(XmlElement list, int offset, int stride, List<Vec3> vertices) {
    double[] indices = list.content();
    if (indices.length % stride != 0) {
      throw list.error(indices.length + " indices do not make corners of " + stride + " each");
    }
    List<Vec3> found = new ArrayList<>();
    for (int i = offset; i < indices.length; i += stride) {
      if (indices[i] < 0 || indices[i] >= vertices.size() || indices[i] % 1 != 0) {
        throw list.error(
            "a face names vertex " + indices[i] + ", but there are " + vertices.size());
      }
      found.add(vertices.get((int) indices[i]));
    }
    return found;
  }

  private List<Vec3> positions(XmlElement input, Matrix4d pose) {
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
    return IntStream.range(0, count)
        .map(i -> offset + i * stride)
        .mapToObj(
            i -> pose.transformPosition(new Vector3d(values[i], values[i + 1], values[i + 2])))
        .map(point -> new Vec3(point.x, point.y, point.z))
        .toList();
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
