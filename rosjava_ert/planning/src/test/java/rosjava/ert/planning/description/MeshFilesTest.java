package rosjava.ert.planning.description;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.text.InputException;

class MeshFilesTest {
  private static final Mesh SQUARE =
      new Mesh(new double[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}, new int[] {0, 1, 2, 0, 2, 3});

  private static final String ASCII_STL =
      """
      solid square
        facet normal 0 0 1
          outer loop
            vertex 0 0 0
            vertex 1 0 0
            vertex 1 1 0
          endloop
        endfacet
        FACET NORMAL 0 0 1
          OUTER LOOP
            VERTEX -0 0 0
            VERTEX 1.0E+00 1 0
            VERTEX 0 1 0
          ENDLOOP
        ENDFACET
      endsolid square
      """;

  private static final String OBJ =
      "# a square\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvn 0 0 1\nl 1 2\nf 1//1 2/7/1 -2 -1\n";

  @TempDir Path folder;

  private static byte[] binaryStl() {
    ByteBuffer bytes = ByteBuffer.allocate(184).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("solid, says this binary file".getBytes(US_ASCII)).putInt(80, 2);
    for (int triangle = 0; triangle < 2; triangle++) {
      bytes.position(84 + 50 * triangle + 12);
      for (int corner = 0; corner < 3; corner++) {
        Vec3 vertex = SQUARE.vertex(SQUARE.corner(triangle, corner));
        bytes.putFloat((float) vertex.x()).putFloat((float) vertex.y()).putFloat(0);
      }
    }
    return bytes.array();
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void everyFormatGivesTheSameWeldedMesh() throws IOException {
    assertThat(MeshFiles.read(write("a.stl", ASCII_STL))).isEqualTo(SQUARE);
    assertThat(MeshFiles.read(Files.write(folder.resolve("b.STL"), binaryStl()))).isEqualTo(SQUARE);
    assertThat(MeshFiles.read(write("c.obj", OBJ))).isEqualTo(SQUARE);
  }

  @Test
  void anStlThatIsCutShortAnywhereIsRefused() throws IOException {
    Path file = folder.resolve("cut.stl");
    byte[] ascii = ASCII_STL.substring(0, ASCII_STL.indexOf("endsolid")).getBytes(US_ASCII);
    for (byte[] whole : List.of(binaryStl(), ascii)) {
      for (int length = 0; length < whole.length; length++) {
        Files.write(file, Arrays.copyOf(whole, length));
        assertThatThrownBy(() -> MeshFiles.read(file), "%d bytes", length)
            .isInstanceOf(InputException.class)
            .hasMessageContaining("cut.stl");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.obj, v 0 0 0;f 1 1 2, a.obj:2: the face names vertex '2'",
    "a.obj, v 0 0 0;f 0 1 1, a.obj:2: the face names vertex '0'",
    "a.obj, v 0 nan 0, a.obj:1: 'nan' is not a number",
    "a.obj, v 0 0 0;f1 1 1, a.obj:2: 'f1' is not supported",
    "a.stl, solid;facet outer loop vertex 0 0 0, a.stl:2: each vertex needs a line",
    "a.obj, v 0 0 0, a.obj: mesh has no triangles",
    "a.stl, solid;vertx 0 0 0, a.stl:2: 'vertx' is no STL keyword",
    "a.ply, ply, a.ply: this mesh format is not supported"
  })
  void aFaultIsNamedWithItsPlace(String name, String lines, String message) throws IOException {
    Path file = write(name, lines.replace(';', '\n'));
    assertThatThrownBy(() -> MeshFiles.read(file)).hasMessageContaining(message);
  }

  private Shape shapeNamed(String filename) throws IOException {
    Path urdf =
        write(
            "my robot/robot.urdf",
            "<robot name='r'><link name='a'><collision><geometry>\n<mesh filename='"
                + filename
                + "' scale='2 3 1'/></geometry></collision></link></robot>");
    PackagePath packages = PackagePath.EMPTY.then("/absent::" + folder.resolve("workspace"));
    return RobotLoader.load(urdf, write("robot.srdf", "<robot/>"), null, packages)
        .links()
        .get(0)
        .collision()
        .get(0)
        .shape();
  }

  @Test
  void aUrdfMayNameItsMeshesInAnyWay() throws IOException {
    Path mesh = write("my robot/meshes/m.obj", OBJ);
    write("workspace/plain/m.obj", OBJ);
    write("workspace/src/checkout/m.obj", OBJ);
    write("workspace/src/checkout/package.xml", "<package><name>nested</name></package>");
    for (String name :
        List.of(
            "meshes/m.obj",
            mesh.toString(),
            "file://" + mesh,
            mesh.toUri().toString(),
            "package://plain/m.obj",
            "package://nested/m.obj")) {
      assertThat(shapeNamed(name)).as(name).isEqualTo(SQUARE.scaled(new Vec3(2, 3, 1)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "package://absent/m.obj, ROS_PACKAGE_PATH",
    "absent.obj, absent.obj: no such file",
    "model://a/m.obj, model://a/m.obj is not supported"
  })
  void aMeshThatIsNotFoundStopsTheLoad(String name, String cause) {
    assertThatThrownBy(() -> shapeNamed(name)).hasMessageContainingAll("robot.urdf:2: ", cause);
  }
}
