package rosjava.ert.planning.description;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Vec3;

/** Reads STL, binary or ASCII, Wavefront OBJ and COLLADA. Equal vertices are welded into one. */
public final class MeshFiles {
  private static final int STL_HEADER_BYTES = 84;
  private static final int STL_TRIANGLE_BYTES = 50;
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private MeshFiles() {}

  /**
   * Reads the format that the file's extension names.
   *
   * @throws DescriptionException if it is another format, unreadable, cut short or empty
   */
  public static Mesh read(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    List<Vec3> corners;
    if (name.endsWith(".stl")) {
      corners = stl(file);
    } else if (name.endsWith(".obj")) {
      corners = obj(TextSource.read(file));
    } else if (name.endsWith(".dae")) {
      corners = Collada.corners(TextSource.read(file));
    } else {
      throw new DescriptionException(
          file.toString(), "this mesh format is not supported; convert it to STL, OBJ or DAE");
    }
    try {
      return weld(corners);
    } catch (IllegalArgumentException e) {
      throw new DescriptionException(file.toString(), String.valueOf(e.getMessage()));
    }
  }

  private static Mesh weld(List<Vec3> corners) {
    Map<Vec3, Integer> vertices = new LinkedHashMap<>();
    int[] indices = new int[corners.size()];
    for (int i = 0; i < indices.length; i++) {
      // Adding zero turns -0.0 into 0.0, which a record tells apart.
      indices[i] = vertices.computeIfAbsent(corners.get(i).plus(Vec3.ZERO), v -> vertices.size());
    }
    return new Mesh(
        vertices.keySet().stream()
            .flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()))
            .toArray(),
        indices);
  }

  /** A binary header may begin with "solid" too, so the length decides which kind this is. */
  private static List<Vec3> stl(Path file) {
    byte[] bytes = TextSource.bytesOf(file);
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long triangles =
        bytes.length < STL_HEADER_BYTES
            ? 0
            : Integer.toUnsignedLong(buffer.getInt(STL_HEADER_BYTES - Integer.BYTES));
    long binaryLength = STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangles;
    if (bytes.length == binaryLength) {
      return binaryStl(buffer);
    }
    TextSource source = TextSource.decode(file, bytes);
    String text = source.text().stripLeading();
    if (!text.regionMatches(true, 0, "solid", 0, 5) || text.indexOf('\0') >= 0) {
      throw new DescriptionException(
          source.name(),
          "not an ASCII STL, and as a binary one with %s triangles it would have %s bytes, not %s"
              .formatted(triangles, binaryLength, bytes.length));
    }
    return asciiStl(source);
  }

  private static List<Vec3> binaryStl(ByteBuffer buffer) {
    List<Vec3> corners = new ArrayList<>();
    for (int at = STL_HEADER_BYTES; at < buffer.limit(); at += STL_TRIANGLE_BYTES) {
      buffer.position(at + 3 * Float.BYTES); // past the normal
      for (int corner = 0; corner < 3; corner++) {
        corners.add(new Vec3(buffer.getFloat(), buffer.getFloat(), buffer.getFloat()));
      }
    }
    return corners;
  }

  private static List<Vec3> asciiStl(TextSource source) {
    List<Vec3> corners = new ArrayList<>();
    List<Vec3> facet = new ArrayList<>();
    forEachLine(
        source,
        words -> {
          switch (words[0]) {
            case "vertex" -> facet.add(point(words));
            case "endloop" -> {
              corners.addAll(fan(facet));
              facet.clear();
            }
            case "solid", "facet", "outer", "endfacet", "endsolid", "color" -> {}
            default -> throw new IllegalArgumentException("'" + words[0] + "' is no STL keyword");
          }
        });
    String text = source.text().toLowerCase(Locale.ROOT);
    if (!facet.isEmpty() || text.lastIndexOf("endsolid") < text.lastIndexOf("endloop")) {
      throw new DescriptionException(source.name(), "the file is cut short: 'endsolid' is missing");
    }
    return corners;
  }

  private static List<Vec3> obj(TextSource source) {
    List<Vec3> vertices = new ArrayList<>();
    List<Vec3> corners = new ArrayList<>();
    forEachLine(
        source,
        words -> {
          switch (words[0]) {
            case "v" -> vertices.add(point(words));
            case "f" -> corners.addAll(fan(objFace(words, vertices)));
            case "surf" ->
                throw new IllegalArgumentException("free-form surfaces are not supported");
            default -> {} // Normals, textures, groups and lines bound no volume.
          }
        });
    return corners;
  }

  private static List<Vec3> objFace(String[] words, List<Vec3> vertices) {
    List<Vec3> face = new ArrayList<>();
    for (int i = 1; i < words.length; i++) {
      double number = Numbers.finiteOrNaN(words[i].split("/", 2)[0]);
      double index = number < 0 ? vertices.size() + number : number - 1;
      if (!(index >= 0 && index < vertices.size() && index == Math.rint(index))) {
        throw new IllegalArgumentException(
            "the face names vertex '" + words[i] + "', but there are " + vertices.size());
      }
      face.add(vertices.get((int) index));
    }
    return face;
  }

  /** A fan of triangles, which covers the polygon even if that is not convex. */
  static List<Vec3> fan(List<Vec3> polygon) {
    if (polygon.size() < 3) {
      throw new IllegalArgumentException("a face needs 3 vertices, not " + polygon.size());
    }
    List<Vec3> corners = new ArrayList<>();
    for (int i = 2; i < polygon.size(); i++) {
      corners.addAll(List.of(polygon.get(0), polygon.get(i - 1), polygon.get(i)));
    }
    return corners;
  }

  private static Vec3 point(String[] words) {
    if (words.length >= 4) {
      Vec3 point =
          new Vec3(
              Numbers.finiteOrNaN(words[1]),
              Numbers.finiteOrNaN(words[2]),
              Numbers.finiteOrNaN(words[3]));
      if (point.isFinite()) {
        return point;
      }
    }
    throw new IllegalArgumentException("'" + String.join(" ", words) + "' needs 3 finite numbers");
  }

  /** Hands over each line's words, in lower case and without comments, and locates errors. */
  private static void forEachLine(TextSource source, Consumer<String[]> action) {
    List<String> lines = source.text().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).split("#", 2)[0].strip().toLowerCase(Locale.ROOT);
      try {
        if (!line.isEmpty()) {
          action.accept(SPACES.split(line));
        }
      } catch (IllegalArgumentException e) {
        throw new DescriptionException(source.place(i + 1), String.valueOf(e.getMessage()));
      }
    }
  }
}
