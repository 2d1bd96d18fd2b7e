package rosjava.ert.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.Consumer;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.PlanningSceneWorld;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.octomap_msgs.Octomap;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.messages.tf2_msgs.TFMessage;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.node.convert.scene.SceneMessages;
import rosjava.ert.node.convert.scene.TransformTree;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.message.MalformedMessageException;
import rosjava.ert.ros.message.MessageType;

/**
 * What must hold of messages for any bytes: from the wire, through the node's conversions, and out
 * again. An input's first byte chooses the type or the encoding.
 */
final class MessageParsers {
  private static final MoveItScene EMPTY = MoveItScene.empty(Seeds.ROBOT);
  private static final List<Kind<?>> KINDS = new ArrayList<>();

  private record Kind<T>(Layout<T> layout, T seed, Consumer<T> use) {
    byte[] encodedSeed() {
      return layout.encode(seed);
    }

    void check(byte[] bytes) {
      T message = layout.decode(bytes);
      byte[] written = layout.encode(message);
      assertThat(layout.encode(layout.decode(written))).isEqualTo(written);
      use.accept(message);
    }
  }

  static {
    PlanningScene scene = parse(Seeds.text("scene.yaml").text(), PlanningScene.class);
    var framed =
        scene.world().collisionObjects().stream()
            .map(
                o ->
                    o.header().frameId().isEmpty()
                        ? o.withHeader(o.header().withFrameId("base"))
                        : o)
            .toList();
    add(
        PlanningScene.TYPE,
        scene.withWorld(scene.world().withCollisionObjects(framed)),
        message -> sendBack(SceneEdit.apply(EMPTY, message).result()));
    add(
        MotionPlanRequest.TYPE,
        parse(Seeds.text("request.yaml").text(), MotionPlanRequest.class),
        request -> PlanRequests.fromMessage(request, EMPTY));
    add(
        RobotTrajectory.TYPE,
        parse(
            "joint_trajectory: {joint_names: [slew], points: [{positions: [0]},"
                + " {positions: [1], time_from_start: 2}]}",
            RobotTrajectory.class),
        trajectory -> Trajectories.fromMessage(trajectory, Seeds.ROBOT));
    add(
        TFMessage.TYPE,
        parse(
            "transforms: [{header: {frame_id: base}, child_frame_id: a,"
                + " transform: {rotation: [0, 0, 0, 1]}}]",
            TFMessage.class),
        tf -> sendBack(EMPTY.withTf(TransformTree.EMPTY.with(tf.transforms(), new HashMap<>()))));
  }

  private MessageParsers() {}

  private static <T> void add(MessageType<T> type, T seed, Consumer<T> use) {
    type.layouts().forEach(layout -> KINDS.add(new Kind<>(layout, seed, use)));
  }

  private static <T extends Record> T parse(String yaml, Class<T> type) {
    return MessageYaml.parse(yaml, "seed", type);
  }

  private static PlanningScene sendBack(MoveItScene scene) {
    return SceneMessages.select(scene, SceneMessages.EVERYTHING);
  }

  static List<byte[]> messageSeeds() {
    return KINDS.stream().map(kind -> prefixed(KINDS.indexOf(kind), kind.encodedSeed())).toList();
  }

  static boolean message(byte[] input) {
    if (input.length == 0) {
      return false;
    }
    try {
      KINDS.get(Math.floorMod(input[0], KINDS.size())).check(rest(input));
      return true;
    } catch (MalformedMessageException | Refusal refusal) {
      return false;
    }
  }

  /** One tree in both encodings. */
  static List<byte[]> octomapSeeds() {
    byte[] binary = {3, 8, 2, -64, -86, -86};
    ByteBuffer full = sendBack(withMap(true, binary)).world().octomap().octomap().data().asBuffer();
    byte[] bytes = new byte[full.remaining()];
    full.get(bytes);
    return List.of(prefixed(1, binary), prefixed(0, bytes));
  }

  static boolean octomap(byte[] input) {
    if (input.length == 0) {
      return false;
    }
    MoveItScene scene;
    try {
      scene = withMap((input[0] & 1) != 0, rest(input));
    } catch (Refusal refusal) {
      return false;
    }
    MoveItScene again = SceneEdit.apply(EMPTY, sendBack(scene)).result();
    assertThat(again.scene().world())
        .as("the map as it is read back")
        .isEqualTo(scene.scene().world());
    return true;
  }

  private static MoveItScene withMap(boolean binary, byte[] data) {
    Octomap map =
        Octomap.DEFAULT
            .withId("OcTree")
            .withResolution(0.05)
            .withBinary(binary)
            .withData(Bytes.copyOf(data));
    var world = PlanningSceneWorld.DEFAULT.withOctomap(OctomapWithPose.DEFAULT.withOctomap(map));
    return SceneEdit.apply(EMPTY, PlanningScene.DEFAULT.withWorld(world)).result();
  }

  private static byte[] prefixed(int first, byte[] rest) {
    return ByteBuffer.allocate(1 + rest.length).put((byte) first).put(rest).array();
  }

  private static byte[] rest(byte[] input) {
    return Arrays.copyOfRange(input, 1, input.length);
  }
}
