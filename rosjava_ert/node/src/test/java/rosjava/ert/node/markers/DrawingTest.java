package rosjava.ert.node.markers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.node.Fixtures.FETCH;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.node.Fixtures;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/** The shapes and episodes that the tests over ROS do not reach. */
class DrawingTest {
  private static final Pen PEN = new Pen("base_link", "test");
  private static final Group ARM = FETCH.group("arm").orElseThrow();

  private static List<Marker> draw(Shape shape) {
    var placed = new PlacedShape(shape, Transform.IDENTITY);
    return PEN.shape(placed, Transform.IDENTITY, Palette.OBJECT);
  }

  private static MoveItScene withBall(String more) {
    var diff =
        Fixtures.diff("world: {collision_objects: [{id: ball, " + Fixtures.BALL + "}]}" + more);
    return SceneEdit.apply(MoveItScene.empty(FETCH), diff).result();
  }

  private static Trajectory pan(double from, double to) {
    double[] none = {};
    return new Trajectory(
        List.of("shoulder_pan_joint"),
        List.of(
            new Waypoint(0, new double[] {from}, none, none),
            new Waypoint(1_000_000_000, new double[] {to}, none, none)));
  }

  @Test
  void aSheetLiesInItsPlane() {
    var plane = new Shape.Plane(new Vec3(2, 0, 1), -3);
    Transform pose = PoseMessages.fromMessage(draw(plane).get(0).pose());
    for (Vec3 point : List.of(Vec3.ZERO, Vec3.UNIT_X, Vec3.UNIT_Y)) {
      assertThat(plane.normal().dot(pose.apply(point))).isCloseTo(3, within(1e-9));
    }
  }

  @Test
  void aConesTrianglesFaceOutwardsAndEncloseItsVolume() {
    List<Vec3> corners =
        draw(new Shape.Cone(3, 1)).get(0).points().stream()
            .map(p -> new Vec3(p.x(), p.y(), p.z()))
            .toList();
    double volume = 0;
    for (int i = 0; i < corners.size(); i += 3) {
      volume += corners.get(i).dot(corners.get(i + 1).cross(corners.get(i + 2))) / 6;
    }
    assertThat(volume).isCloseTo(Math.PI, within(0.03));
    assertThat(corners).contains(new Vec3(0, 0, 1.5));
  }

  @Test
  void voxelsOfEachSizeAreWhereTheMapHasThem() {
    var voxels = new Voxels.Builder(0.5).add(new Cube(-1, 0, 0, 0)).add(new Cube(2, 2, 0, 1));
    List<Marker> lists = draw(voxels.build());
    assertThat(lists).extracting(list -> list.scale().x()).containsExactly(0.5, 1.0);
    assertThat(lists)
        .flatExtracting(Marker::points)
        .containsExactly(new Point(-0.25, 0.25, 0.25), new Point(1.5, 1.5, 0.5));
  }

  @Test
  void noColourHidesAnObstacle() {
    MoveItScene scene = withBall(", object_colors: [{id: ball, color: {r: 1}}]");
    assertThat(SceneMarkers.of(scene).get(0).color()).isEqualTo(new ColorRGBA(1, 0, 0, 1));
  }

  @Test
  void anObjectChangesHandsWhereTheMoveBeforeEnds() {
    var take = Optional.of(Fixtures.attached("gripper_link", "id: ball"));
    var moves = List.of(new PlanView.Move(pan(0, 1), take), new PlanView.Move(pan(1, 0.5)));
    List<PlanView.Leg> legs = PlanView.of(withBall(""), ARM, moves, "").legs();
    assertThat(SceneMarkers.of(legs.get(0).scene())).extracting(Marker::ns).containsOnly("objects");
    Marker held = SceneMarkers.of(legs.get(1).scene()).get(0);
    Transform hand = legs.get(1).at(pan(1, 0.5).first()).pose(held.header().frameId());
    Vec3 place = hand.compose(PoseMessages.fromMessage(held.pose())).translation();
    assertThat(held.ns()).isEqualTo("held");
    assertThat(place.distanceTo(Vec3.UNIT_X)).isLessThan(1e-9);
  }

  @Test
  void theGhostOfATorsoAndAnArmIsTheArm() {
    var limb = new Limb(FETCH, FETCH.group("arm_with_torso").orElseThrow());
    assertThat(limb.links())
        .extracting(Link::name)
        .contains("shoulder_pan_link", "l_gripper_finger_link")
        .doesNotContain("torso_lift_link", "head_pan_link");
  }
}
