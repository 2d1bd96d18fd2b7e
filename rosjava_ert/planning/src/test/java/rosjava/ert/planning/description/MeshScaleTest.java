package rosjava.ert.planning.description;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.TextSource;

class MeshScaleTest {
  private static final String TRIANGLE =
      """
      <COLLADA><asset><unit meter="%s"/></asset>
        <library_geometries><geometry id="g"><mesh>
          <source id="s"><float_array id="a">%s 0 0 0 0 0 0 %2$s 0</float_array>
            <technique_common><accessor source="#a" count="3" stride="3"/></technique_common></source>
          <vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
          <triangles><input semantic="VERTEX" source="#v"/><p>0 1 2</p></triangles>
        </mesh></geometry></library_geometries>
        <library_visual_scenes><visual_scene id="w"><node><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
        <scene><instance_visual_scene url="#w"/></scene>
      </COLLADA>
      """;

  @ParameterizedTest
  @CsvSource({
    // The unit, the side in the file, the URDF's scale, the side in metres, and the warning.
    "0.001, 300, 0.001, 0.3, taking 0.300 m",
    "0.001, 300, 1, 0.3, taking 0.300 m",
    "0.0254, 10, 0.0254, 0.254, taking 0.254 m",
    "0.0254, 4, 1, 0.1016, taking 0.102 m",
    "0.01, 0.3, 1, 0.3, taking 0.300 m",
    "1, 0.3, 0.001, 0.0003, check its scale",
    "1, 300, 0.001, 0.3, ''"
  })
  void noShapeVanishesInSilence(
      double unit, double side, double scale, double metres, String warning, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("part.dae"), TRIANGLE.formatted(unit, side));
    String urdf =
        "<robot name='r'><link name='a'><collision><geometry><mesh filename='%s' scale='%s %2$s %2$s'/></geometry></collision></link></robot>";
    List<String> warnings = new ArrayList<>();
    RobotModel robot =
        RobotLoader.load(
            TextSource.of("urdf", urdf.formatted(file, scale)),
            TextSource.of("srdf", "<robot/>"),
            JointLimits.NONE,
            PackagePath.EMPTY,
            warnings::add);
    Mesh mesh = (Mesh) robot.links().get(0).collision().get(0).shape();
    assertThat(mesh.vertex(0).x()).isCloseTo(metres, within(1e-9));
    assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(w -> w.endsWith(warning));
  }
}
