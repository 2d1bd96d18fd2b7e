package rosjava.ert.planning.description;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.text.InputException;
import rosjava.ert.text.TextSource;

class ColladaTest {
  private static final String TRIANGLE = "<triangles>INPUTS<p>9 0 9 1 9 2</p></triangles>";
  private static final String INSTANCE = "<instance_geometry url='#square'/>";

  @Test
  void appliesTheUnitButNotTheUpAxis() {
    assertThat(read("<unit meter='0.01'/><up_axis>Y_UP</up_axis>", TRIANGLE, INSTANCE))
        .containsExactly(Vec3.ZERO, new Vec3(0.01, 0, 0), new Vec3(0.01, 0.01, 0));
  }

  @Test
  void placesEachInstanceByTheNodesAboveIt() {
    List<Vec3> corners =
        read(
            "",
            TRIANGLE,
            """
            <matrix>1 0 0 5  0 1 0 0  0 0 1 0  0 0 0 1</matrix>
            <node><translate>0 0 1</translate><rotate>0 0 1 90</rotate><scale>2 1 1</scale>
              <instance_node url='#part'/></node>
            <instance_node url='#part'/>
            """);

    assertThat(corners).hasSize(6);
    assertThat(corners.get(1).distanceTo(new Vec3(5, 2, 1))).isLessThan(1e-12);
    assertThat(corners.get(4)).isEqualTo(new Vec3(6, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "<polylist>INPUTS<vcount>4</vcount><p>9 0 9 1 9 2 9 3</p></polylist>",
    "<polygons>INPUTS<p>9 0 9 1 9 2 9 3</p></polygons>",
    "<trifans>INPUTS<p>9 0 9 1 9 2 9 3</p></trifans>",
    "<tristrips>INPUTS<p>9 1 9 0 9 2 9 3</p></tristrips>"
  })
  void cutsEveryKindOfFaceIntoTriangles(String faces) {
    List<Vec3> corners = read("", faces, INSTANCE);

    assertThat(corners).hasSize(6);
    assertThat(corners.subList(0, 3))
        .containsExactlyInAnyOrder(Vec3.ZERO, Vec3.UNIT_X, new Vec3(1, 1, 0));
    assertThat(corners.subList(3, 6))
        .containsExactlyInAnyOrder(Vec3.ZERO, Vec3.UNIT_Y, new Vec3(1, 1, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <triangles>INPUTS<p>0 0 0 1 0 4</p></triangles>               | | names vertex 4
          <triangles>INPUTS<p>0 0 0 1</p></triangles>                   | | do not make whole triangles
          <triangles>INPUTS<p>0 0 0 one</p></triangles>                 | | 'one' is not a number
          <polylist>INPUTS<vcount>3</vcount><p>0 0</p></polylist>       | | does not add up
          | <instance_geometry url='other.dae#a'/>                        | no <geometry> 'other.dae#a'
          <triangle>INPUTS<p>0 0 0 1 0 2</p></triangle>                 | | <triangle> is no part
          | <instance_controller url='#skin'/>                            | not supported
          | <instance_node url='#top'/>                                   | contain itself
          | <translate>1 2</translate>                                    | holds 2 numbers, not 3
          """)
  void refusesByFileAndLine(String faces, String node, String cause) {
    assertThatThrownBy(
            () -> read("", faces == null ? TRIANGLE : faces, node == null ? INSTANCE : node))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("a.dae:")
        .hasMessageContaining(cause);
  }

  private static List<Vec3> read(String asset, String faces, String node) {
    String inputs = "<input semantic='NORMAL' offset='0'/><input semantic='VERTEX' offset='1'/>";
    return Collada.read(
            TextSource.of(
                "a.dae",
                """
            <COLLADA><asset>%s</asset>
              <library_geometries><geometry id='square'><mesh>
                <source id='points'><float_array id='xyz'>0 0 0 1 0 0 1 1 0 0 1 0</float_array>
                  <technique_common><accessor source='#xyz' count='4' stride='3'/></technique_common>
                </source>
                <vertices><input semantic='POSITION' source='#points'/></vertices>%s
              </mesh></geometry></library_geometries>
              <library_nodes><node id='part'><instance_geometry url='#square'/></node></library_nodes>
              <library_visual_scenes><visual_scene id='all'><node id='top'>%s</node></visual_scene>
              </library_visual_scenes>
              <scene><instance_visual_scene url='#all'/></scene>
            </COLLADA>
            """
                    .formatted(asset, faces.replace("INPUTS", inputs), node)))
        .corners();
  }
}
