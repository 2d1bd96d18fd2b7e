package rosjava.ert.planning.description;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Visual;
import rosjava.ert.text.TextSource;

class VisualsTest {
  private static List<Visual> read(String visual) {
    String urdf =
        """
        <robot name="r">
          <material name="red"><color rgba="1 0 0 1"/></material>
          <link name="base">
            <visual>%s</visual>
            <collision><geometry><sphere radius="2"/></geometry></collision>
          </link>
        </robot>
        """
            .formatted(visual);
    return Urdf.read(TextSource.of("test", urdf), JointLimits.NONE, PackagePath.EMPTY, doubt -> {})
        .links()
        .get(0)
        .visuals();
  }

  @Test
  void aPrimitiveKeepsItsPlaceAndItsNamedColour() {
    var ball = new PlacedShape(new Shape.Sphere(1), Transform.translation(Vec3.UNIT_Z));
    assertThat(
            read(
                "<origin xyz='0 0 1'/><geometry><sphere radius='1'/></geometry><material name='red'/>"))
        .containsExactly(new Visual(ball, new Vec3(1, 0, 0), null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<geometry><mesh filename='package://absent/base.dae'/></geometry>",
        "<geometry><sphere radius='-1'/></geometry>",
        "<geometry><capsule/></geometry>",
        "<geometry/>",
        ""
      })
  void theCollisionShapeStandsInForAMeshOrAFault(String visual) {
    assertThat(read(visual))
        .extracting(part -> part.placed().shape())
        .containsExactly(new Shape.Sphere(2));
  }
}
