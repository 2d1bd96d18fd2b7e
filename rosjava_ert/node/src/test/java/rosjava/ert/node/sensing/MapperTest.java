package rosjava.ert.node.sensing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.node.Fixtures.attached;
import static rosjava.ert.node.Fixtures.diff;
import static rosjava.ert.node.Fixtures.message;
import static rosjava.ert.node.Fixtures.object;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.sensor_msgs.CameraInfo;
import rosjava.ert.messages.sensor_msgs.Image;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.messages.sensor_msgs.PointCloud2;
import rosjava.ert.messages.tf2_msgs.TFMessage;
import rosjava.ert.node.Fixtures;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneMessages;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.ros.message.RosTime;

class MapperTest {
  private static final String CAMERA = "head_camera_depth_optical_frame";
  private static final Transform CAMERA_POSE = RobotState.initial(FETCH).pose(CAMERA);

  /** The centre of the cell {@link #CELL}. */
  private static final Vec3 SPOT = new Vec3(0.825, 0.325, 1.075);

  private static final Cube CELL = new Cube(16, 6, 21, 0);

  private final SceneMonitor scenes =
      new SceneMonitor(
          MoveItScene.empty(FETCH),
          new JointStateMonitor(FETCH),
          new SceneMonitor.Followers(() -> false, scene -> {}));
  private final JointHistory joints = new JointHistory(FETCH);
  private final Mapper mapper = new Mapper(scenes, joints, 0.05, "");

  @BeforeEach
  void reportTheHead() {
    reportHead(100, 0);
  }

  @Test
  void aPointCountsAtOnceAndGoesWhenRaysPassThroughIt() {
    see(SPOT, new Vec3(Double.NaN, 0, 0));
    assertThat(cells()).containsExactly(CELL);

    see(SPOT, behind(SPOT));
    see(SPOT.plus(new Vec3(3, -3, 0)));
    assertThat(cells()).containsExactly(CELL);

    IntStream.range(0, 5).forEach(i -> see(behind(SPOT)));
    assertThat(cells()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"16UC1", "32FC1"})
  void aDepthImageCountsAsACloudDoes(String encoding) {
    Vec3 seen = CAMERA_POSE.inverse().apply(SPOT);
    // The first pixel has no depth, and the second looks at the spot.
    ByteBuffer data = ByteBuffer.allocate(8);
    if (encoding.equals("16UC1")) {
      data.putChar(2, (char) (seen.z() * 1000));
    } else {
      data.putFloat(Float.NaN).putFloat((float) seen.z());
    }
    var image = new Image(cloud().header(), 1, 2, encoding, 1, 8, Bytes.copyOf(data.array()));
    List<Double> k =
        List.of(
            500.0,
            0.0,
            1 - 500 * seen.x() / seen.z(),
            0.0,
            500.0,
            -500 * seen.y() / seen.z(),
            0.0,
            0.0,
            1.0);
    Sensor sensor =
        sensor(
            Map.of(
                "sensor_plugin",
                "occupancy_map_monitor/DepthImageOctomapUpdater",
                "image_topic",
                "/depth",
                "padding_scale",
                4.0,
                "skip_vertical_pixels",
                0,
                "skip_horizontal_pixels",
                0));
    mapper.accept(sensor, image, Optional.empty());
    assertThatThrownBy(scenes::completeSnapshot).hasMessageContaining("camera_info");
    mapper.accept(sensor, image, Optional.of(CameraInfo.DEFAULT.withK(k)));
    assertThat(cells()).containsExactly(CELL);
  }

  @Test
  void paddingScaleEnlargesWhatIsKnown() {
    scenes.apply(
        object(
            "id: a, header: {frame_id: base_link}, primitives: [{type: sphere, dimensions: [0.1]}], primitive_poses: [{position: [0.825, 0.525, 1.075]}]"));
    mapper.accept(
        sensor(
            Map.of(
                "sensor_plugin",
                "occupancy_map_monitor/PointCloudOctomapUpdater",
                "point_cloud_topic",
                "/points",
                "padding_scale",
                1.7)),
        cloud(SPOT));
    assertThat(cells()).isEmpty();
    see(SPOT);
    assertThat(cells()).containsExactly(CELL);
  }

  @Test
  void theSetupAssistantsBlankEntriesAreNoSensors() {
    assertThat(Sensor.parseList(List.of(Map.of(), Map.of("sensor_plugin", "")))).isEmpty();
  }

  @Test
  void aMapInOdomStaysThereAndGrowsAsTheBaseDrives() {
    var inOdom = new Mapper(scenes, joints, 0.05, "odom");
    for (int x : new int[] {0, 2}) {
      String fields =
          "transforms: [{header: {frame_id: odom}, child_frame_id: base_link, transform: {translation: [%d, 0, 0], rotation: [0, 0, 0, 1]}}]";
      scenes.transforms().accept(Fixtures.message(TFMessage.class, fields.formatted(x)));
      inOdom.accept(Sensor.HEAD_CAMERA, cloud(SPOT));
    }
    assertThat(cells()).containsExactlyInAnyOrder(CELL, new Cube(56, 6, 21, 0));
    assertThat(scenes.snapshot().map().pose().translation().x()).isEqualTo(-2);
  }

  private static Sensor sensor(Map<String, Object> keys) {
    return Sensor.parseList(List.of(keys)).get(0);
  }

  @Test
  void theRobotAndKnownObjectsLeaveNoVoxels() {
    scenes.apply(
        object(
            "id: a, header: {frame_id: base_link}, primitives: [{type: sphere, dimensions: [0.1]}], primitive_poses: [{position: [0.825, 0.5, 1.075]}]"));
    Vec3 onTheHand = RobotState.initial(FETCH).pose("gripper_link").apply(new Vec3(-0.08, 0, 0.05));

    see(onTheHand, new Vec3(0.825, 0.649, 1.075), SPOT);

    assertThat(cells()).containsExactly(CELL);
  }

  @Test
  void nothingIsPlannedUntilEachSensorHasSentACloud() {
    var other = new Sensor("/other", 1.5, 0.05);
    scenes.expectCloud(Sensor.HEAD_CAMERA.topic());
    scenes.expectCloud(other.topic());
    scenes.apply(PlanningScene.DEFAULT);
    see(SPOT);
    assertThatThrownBy(scenes::completeSnapshot)
        .hasMessageStartingWith("the scene lacks a first cloud on /other");

    mapper.accept(other, cloud());
    assertThat(cells()).containsExactly(CELL);
  }

  @Test
  void anObstacleBesideTheRobotIsSeenOnceTheRobotOrThePaddingGivesWay() {
    String load =
        "id: a, header: {frame_id: base_link}, primitives: [{type: sphere, dimensions: [0.1]}], primitive_poses: [{position: [0.825, 0.465, 1.075]}]";
    scenes.apply(attached("gripper_link", load));
    see(SPOT);
    assertThat(cells()).isEmpty();
    mapper.accept(new Sensor("/fine", 1.5, 0.02), cloud(SPOT));
    assertThat(cells()).containsExactly(CELL);

    scenes.apply(PlanningScene.DEFAULT);
    scenes.apply(attached("gripper_link", load.replace("0.465", "0.485")));
    see(SPOT);
    assertThat(cells()).containsExactly(CELL);
  }

  @Test
  void anObstacleIsNotForgottenWhenTheArmComesCloseToIt() {
    see(SPOT);
    scenes.apply(
        attached(
            "gripper_link",
            "id: a, header: {frame_id: base_link}, primitives: [{type: sphere, dimensions: [0.1]}], primitive_poses: [{position: [0.825, 0.465, 1.075]}]"));

    IntStream.range(0, 10).forEach(i -> see(SPOT, behind(SPOT)));

    assertThat(cells()).containsExactly(CELL);
  }

  @Test
  void theHeadIsWhereItWasAtTheCloudsStamp() {
    reportHead(101, 1);
    see(SPOT);

    assertThat(cells()).containsExactly(CELL);
  }

  @Test
  void carriesOnFromAMapThatSomeoneElseHasChanged() {
    Vec3 other = SPOT.plus(new Vec3(0, 0.5, 0));
    see(SPOT);
    PlanningScene saved = SceneMessages.select(scenes.snapshot(), 0);
    scenes.apply(PlanningScene.DEFAULT);
    see(other);
    assertThat(cells()).hasSize(1).doesNotContain(CELL);

    scenes.apply(saved);
    see(other);
    assertThat(cells()).hasSize(2).contains(CELL);
  }

  @Test
  void aCloudThatChangesNothingDisturbsNobody() {
    see(SPOT);
    long revision = scenes.revision();
    see(SPOT);

    assertThat(revision).isPositive().isEqualTo(scenes.revision());
  }

  @Test
  void aRefusedCloudStopsPlanningUntilAGoodOne() {
    assertRefused(cloud -> cloud.withWidth(2), "do not hold 2 x 1 points");
    assertRefused(cloud -> cloud.withPointStep(8), "field 'z'");
    assertRefused(cloud -> cloud.withFields(List.of()), "no field 'x'");
    assertRefused(cloud -> cloud.withHeader(cloud.header().withFrameId("eye")), "frame 'eye'");
    assertRefused(
        cloud -> cloud.withHeader(cloud.header().withStamp(new RosTime(90, 0))),
        "do the two clocks agree?");
  }

  /** Prints the time that a full image takes. Half of it shows the arm and a known table. */
  @Test
  void takesInAWholeImage() {
    scenes.apply(
        object(
            "id: table, header: {frame_id: base_link}, primitives: [{type: box, dimensions: [1.2, 1, 0.04]}], primitive_poses: [{position: [1, 0.5, 0.68]}]"));
    Vec3[] image = new Vec3[320 * 240];
    Arrays.setAll(image, i -> surfaceAt(0.4 + (i / 320) / 240.0, (i % 320) / 320.0 - 0.5));
    PointCloud2 cloud = cloud(image).withWidth(320).withHeight(240).withRowStep(320 * 12);
    double[] millis = new double[Integer.getInteger("ert.clouds", 2)];
    for (int i = 0; i < millis.length; i++) {
      scenes.apply(diff("world: {octomap: {octomap: {id: OcTree}}}"));
      long began = System.nanoTime();
      mapper.accept(Sensor.HEAD_CAMERA, cloud);
      millis[i] = (System.nanoTime() - began) / 1e6;
    }
    double first = millis[0];
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "%d clouds of 320 x 240: first %.1f ms, median %.1f ms, 95th percentile %.1f ms%n",
        millis.length,
        first,
        millis[millis.length / 2],
        millis[millis.length * 95 / 100]);

    assertThat(cells()).hasSizeGreaterThan(100).allMatch(cell -> cell.y() < 0 && cell.z() == 14);
  }

  private static Vec3 surfaceAt(double x, double y) {
    return new Vec3(x, y, Math.abs(y) < 0.04 && x < 1.1 ? 0.84 : 0.701);
  }

  private void assertRefused(UnaryOperator<PointCloud2> spoil, String cause) {
    mapper.accept(Sensor.HEAD_CAMERA, spoil.apply(cloud(SPOT)));
    assertThatThrownBy(scenes::completeSnapshot).hasMessageContaining(cause);
    see(SPOT);
    assertThat(scenes.completeSnapshot().map().isEmpty()).isFalse();
  }

  private void reportHead(int seconds, double pan) {
    joints.accept(
        message(
            JointState.class,
            "header: {stamp: {secs: %d}}, name: [torso_lift_joint, head_pan_joint, head_tilt_joint], position: [0, %s, 0]"
                .formatted(seconds, pan)));
  }

  /** On the same ray, out of range. */
  private static Vec3 behind(Vec3 point) {
    return point.plus(point.minus(CAMERA_POSE.translation()).times(3));
  }

  private void see(Vec3... points) {
    mapper.accept(Sensor.HEAD_CAMERA, cloud(points));
  }

  private static PointCloud2 cloud(Vec3... points) {
    ByteBuffer data = ByteBuffer.allocate(12 * points.length).order(ByteOrder.LITTLE_ENDIAN);
    for (Vec3 point : points) {
      Vec3 seen = CAMERA_POSE.inverse().apply(point);
      data.putFloat((float) seen.x()).putFloat((float) seen.y()).putFloat((float) seen.z());
    }
    return message(
            PointCloud2.class,
            """
            header: {frame_id: %s, stamp: {secs: 100}}, height: 1, width: %d, point_step: 12,
            fields: [{name: x, datatype: 7}, {name: y, offset: 4, datatype: 7}, {name: z, offset: 8, datatype: 7}]
            """
                .formatted(CAMERA, points.length))
        .withData(Bytes.copyOf(data.array()));
  }

  private List<Cube> cells() {
    Voxels voxels = scenes.completeSnapshot().map().voxels();
    return IntStream.range(0, voxels.size()).mapToObj(voxels::cube).toList();
  }
}
