package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.description.MeshFiles;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.AllowedCollisions.Pair;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.TextSource;

/** Holds our description of the Fetch against the official one. */
@Tag("paired")
class FetchDescriptionIT {
  /** A piece of a triangle this small that still fits no single shape counts as outside. */
  private static final double FINEST_EDGE = 5e-5;

  private final RobotModel ours = new RobotOptions().load();
  private RobotModel official;

  @BeforeEach
  void loadTheOfficialRobot() {
    official =
        RobotLoader.load(
            SharedData.file(SharedData.FETCH_URDF),
            SharedData.file(SharedData.FETCH_SRDF),
            SharedData.file(SharedData.FETCH_LIMITS),
            new PackagePath(List.of(SharedData.file(""))));
  }

  @Test
  void linksJointsLimitsAndGroupsAreTheSame() {
    assertThat(ours.name()).isEqualTo(official.name());
    assertThat(ours.links())
        .usingRecursiveComparison()
        .ignoringFields("collision", "visuals")
        .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) < 1e-8, Double.class)
        .isEqualTo(official.links());
    assertThat(ours.groups().stream().map(group -> group.name() + group.jointNames()))
        .containsExactlyElementsOf(
            official.groups().stream().map(group -> group.name() + group.jointNames()).toList());
  }

  /** The count of triangles and the mean of their corners, as Assimp reads the same files. */
  @ParameterizedTest
  @CsvSource({
    "torso_fixed_link, 116, -0.1010030, 0.0210622, 0.2030056",
    "wrist_flex_link, 2462, 0.0192808, 0.0280991, 0.0002337"
  })
  void readsTheOfficialColladaFiles(String link, int triangles, double x, double y, double z) {
    Mesh mesh = MeshFiles.read(SharedData.file("fetch_description/meshes/" + link + ".dae"));

    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < 3 * mesh.triangleCount(); i++) {
      sum = sum.plus(mesh.vertex(mesh.corner(i / 3, i % 3)));
    }
    assertThat(mesh.triangleCount()).isEqualTo(triangles);
    assertThat(sum.times(1.0 / 3 / triangles).distanceTo(new Vec3(x, y, z))).isLessThan(1e-6);
  }

  @Test
  void ourShapesEncloseEveryOfficialTriangle() {
    int triangles = 0;
    for (Link link : official.links()) {
      List<PlacedShape> shapes = ours.links().get(ours.linkIndex(link.name())).collision();
      for (PlacedShape placed : link.collision()) {
        Mesh mesh = (Mesh) placed.shape();
        for (int t = 0; t < mesh.triangleCount(); t++, triangles++) {
          Vec3 a = placed.pose().apply(mesh.vertex(mesh.corner(t, 0)));
          Vec3 b = placed.pose().apply(mesh.vertex(mesh.corner(t, 1)));
          Vec3 c = placed.pose().apply(mesh.vertex(mesh.corner(t, 2)));
          assertThat(enclose(shapes, a, b, c)).as("%s at %s", link.name(), a).isTrue();
        }
      }
    }
    assertThat(triangles).isGreaterThan(30_000);
  }

  @Test
  void weCheckAndWarnOfThePairsThatTheStockSrdfMisses() {
    TextSource srdf = TextSource.read(ErtCommand.root().resolve("config/fetch.srdf"));
    assertThat(RobotLoader.warnOfUncheckedPairs(official, srdf))
        .contains(
            new Pair("base_link", "upperarm_roll_link"),
            new Pair("estop_link", "r_gripper_finger_link"));
    assertThat(RobotLoader.warnOfUncheckedPairs(ours, srdf)).isEmpty();
  }

  /** A convex shape that holds the corners holds the triangle; otherwise both halves must fit. */
  private static boolean enclose(List<PlacedShape> shapes, Vec3 a, Vec3 b, Vec3 c) {
    if (shapes.stream().anyMatch(shape -> Stream.of(a, b, c).allMatch(p -> holds(shape, p)))) {
      return true;
    }
    double edge = a.distanceTo(b);
    if (edge < b.distanceTo(c) || edge < c.distanceTo(a)) {
      return enclose(shapes, b, c, a);
    }
    Vec3 middle = a.plus(b).times(0.5);
    return edge > FINEST_EDGE && enclose(shapes, a, middle, c) && enclose(shapes, middle, b, c);
  }

  private static boolean holds(PlacedShape placed, Vec3 point) {
    Vec3 p = placed.pose().rotateBack(point.minus(placed.pose().translation()));
    if (placed.shape() instanceof Shape.Box box) {
      return 2 * Math.abs(p.x()) <= box.x()
          && 2 * Math.abs(p.y()) <= box.y()
          && 2 * Math.abs(p.z()) <= box.z();
    }
    Shape.Cylinder cylinder = (Shape.Cylinder) placed.shape();
    return 2 * Math.abs(p.z()) <= cylinder.height()
        && Math.hypot(p.x(), p.y()) <= cylinder.radius();
  }
}
