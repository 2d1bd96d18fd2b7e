package rosjava.ert.planning.description;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.text.InputException;
import rosjava.ert.text.Numbers;
import rosjava.ert.text.TextSource;

/** Reads STL, binary or ASCII, Wavefront OBJ and COLLADA. Equal vertices are welded into one. */
public final class MeshFiles {
  private static final int STL_HEADER_BYTES = 84;
  private static final int STL_TRIANGLE_BYTES = 50;

  /** The lines of an OBJ file that bound no volume. */
  private static final Set<String> OBJ_EXTRAS =
      Set.of(
          "vt",
          "vn",
          "vp",
          "vc",
          "p",
          "l",
          "g",
          "s",
          "o",
          "mg",
          "usemtl",
          "mtllib",
          "usemap",
          "maplib",
          "lod",
          "bevel",
          "c_interp",
          "d_interp",
          "shadow_obj",
          "trace_obj",
          "cstype",
          "deg",
          "curv",
          "parm",
          "end");

  private MeshFiles() {}

  /**
   * Reads the format that the file's extension names.
   *
   * @throws InputException if it is another format, unreadable, cut short, empty or too large
   */
  public static Mesh read(Path file) {
    return parse(file, TextSource.bytesOf(file));
  }

  /** As {@link #read}, for a file whose bytes are at hand. */
  public static Mesh parse(Path file, byte[] bytes) {
    return parseWithUnit(file, bytes).mesh;
  }

  /** A mesh in metres, and the unit that its file gave it in. */
  record WithUnit(Mesh mesh, double unit) {}

  static WithUnit parseWithUnit(Path file, byte[] bytes) {
    try {
      return decode(file, bytes);
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new InputException(file.toString(), String.valueOf(e.getMessage()));
    }
  }

  private static WithUnit decode(Path file, byte[] bytes) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "stl" -> new WithUnit(weld(stl(file, bytes)), 1);
      case "obj" -> new WithUnit(weld(obj(TextSource.decode(file, bytes))), 1);
      case "dae" -> {
        Collada.Content content = Collada.read(TextSource.decode(file, bytes));
        yield new WithUnit(weld(content.corners()), content.unit());
      }
      default ->
          throw new IllegalArgumentException(
              "this mesh format is not supported; convert it to STL, OBJ or DAE");
    };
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
  private static List<Vec3> stl(Path file, byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long triangles =
        bytes.length < STL_HEADER_BYTES
            ? 0
            : Integer.toUnsignedLong(buffer.getInt(STL_HEADER_BYTES - Integer.BYTES));
    long binaryLength = STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangles;
    if (bytes.length == binaryLength) {
      Triangles.requireAtMost(triangles, Triangles.MOST, "triangles");
      return binaryStl(buffer);
    }
    Optional<TextSource> text = asText(file, bytes);
    if (text.isEmpty() || !text.get().text().stripLeading().regionMatches(true, 0, "solid", 0, 5)) {
      throw new IllegalArgumentException(
          "not an ASCII STL, and as a binary one with %s triangles it would have %s bytes, not %s"
              .formatted(triangles, binaryLength, bytes.length));
    }
    return asciiStl(text.get());
  }

  private static Optional<TextSource> asText(Path file, byte[] bytes) {
    try {
      return Optional.of(TextSource.decode(file, bytes));
    } catch (InputException binary) {
      return Optional.empty();
    }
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
    Triangles triangles = new Triangles();
    List<Vec3> facet = new ArrayList<>();
    String last =
        forEachLine(
            source,
            (keyword, words) -> {
              switch (keyword) {
                case "vertex" -> addPoint(facet, words);
                case "endloop" -> {
                  triangles.addPolygon(facet);
                  facet.clear();
                }
                case "facet", "outer", "endfacet", "color" -> requireNoVertex(words);
                case "solid", "endsolid" -> {}
                default ->
                    throw new IllegalArgumentException("'" + keyword + "' is no STL keyword");
              }
            });
    if (!facet.isEmpty() || !last.equals("endsolid")) {
      throw source.error(0, "the file is cut short: 'endloop' or 'endsolid' is missing");
    }
    return triangles.corners();
  }

  /** A facet written on one line would otherwise be passed over. */
  private static void requireNoVertex(Words words) {
    while (words.hasNext()) {
      if (words.next().equals("vertex")) {
        throw new IllegalArgumentException("each vertex needs a line of its own");
      }
    }
  }

  private static List<Vec3> obj(TextSource source) {
    List<Vec3> vertices = new ArrayList<>();
    Triangles triangles = new Triangles();
    forEachLine(
        source,
        (keyword, words) -> {
          if (keyword.equals("v")) {
            addPoint(vertices, words);
          } else if (keyword.equals("f")) {
            triangles.addPolygon(objFace(words, vertices));
          } else if (!OBJ_EXTRAS.contains(keyword)) {
            throw new IllegalArgumentException(
                "'" + keyword + "' is not supported; export a plain polygon mesh");
          }
        });
    return triangles.corners();
  }

  private static List<Vec3> objFace(Words words, List<Vec3> vertices) {
    Triangles.requireAtMost(words.remaining() - 2, Triangles.MOST, "triangles");
    List<Vec3> face = new ArrayList<>();
    while (words.hasNext()) {
      String word = words.next();
      double number = Numbers.finiteOrNaN(word.split("/", 2)[0]);
      double index = number < 0 ? vertices.size() + number : number - 1;
      if (!(index >= 0 && index < vertices.size() && index == Math.rint(index))) {
        throw new IllegalArgumentException(
            "the face names vertex '" + word + "', but there are " + vertices.size());
      }
      face.add(vertices.get((int) index));
    }
    return face;
  }

  private static void addPoint(List<Vec3> points, Words words) {
    Triangles.requireAtMost(points.size() + 1, Triangles.MOST_CORNERS, "vertices");
    double[] xyz = words.numbers(3);
    points.add(new Vec3(xyz[0], xyz[1], xyz[2]));
  }

  /**
   * Hands over each line's first word and the rest, in lower case and without comments, and locates
   * errors.
   *
   * @return the first word of the last line that has one
   */
  private static String forEachLine(TextSource source, BiConsumer<String, Words> action) {
    String keyword = "";
    Iterator<String> lines = source.text().lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      Words words = new Words(lines.next().split("#", 2)[0].toLowerCase(Locale.ROOT));
      try {
        if (words.hasNext()) {
          keyword = words.next();
          action.accept(keyword, words);
        }
      } catch (IllegalArgumentException e) {
        throw source.error(number, String.valueOf(e.getMessage()));
      }
    }
    return keyword;
  }
}
