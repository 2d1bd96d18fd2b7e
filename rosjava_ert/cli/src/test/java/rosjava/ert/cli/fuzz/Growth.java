package rosjava.ert.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.nCopies;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.TransformStamped;
import rosjava.ert.messages.moveit_msgs.AllowedCollisionEntry;
import rosjava.ert.messages.moveit_msgs.AllowedCollisionMatrix;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.PlanningSceneWorld;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.octomap_msgs.Octomap;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.messages.shape_msgs.Mesh;
import rosjava.ert.messages.shape_msgs.MeshTriangle;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.convert.request.MessageFiles;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.MeshFiles;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.ros.message.WireWriter;
import rosjava.ert.ros.msg.std_msgs.Header;
import rosjava.ert.ros.xmlrpc.XmlRpcFuzzing;
import rosjava.ert.text.TextSource;

/**
 * One way in which input can grow.
 *
 * @param usual a size that users bring, or 0 for a shape of input that nobody means
 * @param excessive a size past the limit
 * @param limit as the refusal must name it
 * @param maker gives the bytes of a file or a message of some size
 */
record Growth(
    String name,
    int usual,
    int excessive,
    String limit,
    IntFunction<byte[]> maker,
    Consumer<byte[]> reader) {
  private static final String FACET =
      "outer loop\nvertex # 0 0\nvertex 0 1 0\nvertex 0 0 1\nendloop\n";
  private static final String BALL =
      "  - {id: b#, primitives: [{type: 2, dimensions: [1]}], pose: {position: [#, 1, 1]}}\n";
  private static final String LINK =
      "<link name='l#'/><joint name='j#' type='fixed'><parent link='a'/><child link='l#'/></joint>";
  private static final CollisionObject OBJECT =
      CollisionObject.DEFAULT.withHeader(Header.DEFAULT.withFrameId("base"));

  static final List<Growth> ALL =
      List.of(
          yaml(
              "YAML objects",
              100,
              60_000,
              "1000000 keys",
              n -> "world:\n collision_objects:\n" + each(n, BALL)),
          yaml("YAML depth", 0, 1_000_000, "of 64", "["::repeat),
          yaml(
              "YAML aliases",
              0,
              30,
              "1000000 keys",
              n -> "- &a0 1\n" + each(n, "- &a+ [*a#, *a#]\n")),
          yaml("YAML word", 0, 30_000_000, "65536 characters", "a"::repeat),
          urdf("URDF links", 50, 1000, "1000 links", n -> "<link name='a'/>" + each(n, LINK)),
          urdf("XML elements", 0, 7_000_000, "400000 elements", "<a/>"::repeat),
          urdf("XML depth", 0, 1_000_000, "of 256", "<a>"::repeat),
          mesh("STL triangles", 5000, 500_001, "500000 triangles", "stl", Growth::binaryStl),
          mesh(
              "ASCII STL triangles",
              5000,
              0,
              "",
              "stl",
              text(n -> "solid\n" + each(n, FACET) + "endsolid")),
          mesh(
              "OBJ triangles",
              5000,
              500_001,
              "500000 triangles",
              "obj",
              text(n -> "v 0 0 0\nv 0 1 0\n" + each(n, "v # 1 1\nf 1 2 -1\n"))),
          mesh("DAE triangles", 5000, 500_001, "500000 triangles", "dae", text(Growth::dae)),
          mesh("DAE instances", 0, 60, "1000000 elements", "dae", text(Growth::doublingDae)),
          scene("Scene objects", 100, 10_001, "of 10000", Growth::objects),
          scene("Scene triangles", 5000, 500_001, "of 500000", Growth::triangles),
          scene("Held objects", 0, 101, "of 100", Growth::held),
          scene("Scene shapes", 0, 100_001, "of 100000", n -> with(List.of(balls(n)))),
          scene("Held shapes", 0, 1001, "of 1000", Growth::heldShapes),
          scene("Fixed frames", 0, 10_001, "of 10000", Growth::frames),
          new Growth(
              "SRDF groups",
              0,
              1001,
              "1000 groups",
              text(n -> "<robot>" + each(n, "<group name='g#'/>") + "</robot>"),
              Growth::readSrdf),
          scene("Array elements", 0, 700_000, "2500000 elements", Growth::triangles),
          scene("Array bytes", 0, 200_000, "16777216 bytes", n -> with(nCopies(n, OBJECT))),
          scene("Matrix entries", 1000, 1001 * 1001, "of 1000", n -> matrix((int) Math.sqrt(n))),
          scene("Matrix defaults", 1000, 0, "", Growth::defaults),
          scene("Octomap cuts", 0, 500, "over 50000", Growth::ballInSolidMap),
          scene("Octomap cubes", 10_000, 2_100_000, "over 2000000", Growth::octomap),
          new Growth(
              "XML-RPC values",
              1000,
              4_000_000,
              "1000000 values",
              text(Growth::xmlRpc),
              XmlRpcFuzzing::readCall));

  private static Growth yaml(
      String name, int usual, int excessive, String limit, IntFunction<String> maker) {
    return new Growth(
        name,
        usual,
        excessive,
        limit,
        text(maker),
        bytes -> MessageFiles.scene(source(bytes), Seeds.ROBOT));
  }

  private static Growth urdf(
      String name, int usual, int excessive, String limit, IntFunction<String> maker) {
    TextSource srdf = TextSource.of("srdf", "<robot/>");
    return new Growth(
        name,
        usual,
        excessive,
        limit,
        text(n -> "<robot name='r'>" + maker.apply(n) + "</robot>"),
        bytes -> RobotLoader.load(source(bytes), srdf, JointLimits.NONE, Seeds.PACKAGES));
  }

  private static Growth mesh(
      String name, int usual, int excessive, String limit, String kind, IntFunction<byte[]> maker) {
    return new Growth(
        name,
        usual,
        excessive,
        limit,
        maker,
        bytes -> MeshFiles.parse(Path.of("a." + kind), bytes));
  }

  private static Growth scene(
      String name, int usual, int excessive, String limit, IntFunction<PlanningScene> maker) {
    var layout = PlanningScene.TYPE.preferred();
    return new Growth(
        name,
        usual,
        excessive,
        limit,
        n -> layout.encode(maker.apply(n)),
        bytes -> SceneEdit.apply(MoveItScene.empty(Seeds.ROBOT), layout.decode(bytes)));
  }

  private static void readSrdf(byte[] bytes) {
    TextSource urdf = TextSource.of("urdf", "<robot name='r'><link name='a'/></robot>");
    RobotLoader.load(urdf, source(bytes), JointLimits.NONE, Seeds.PACKAGES);
  }

  private static IntFunction<byte[]> text(IntFunction<String> maker) {
    return n -> maker.apply(n).getBytes(UTF_8);
  }

  private static TextSource source(byte[] bytes) {
    return TextSource.decode(Path.of("input"), bytes);
  }

  /** The text that many times, with a count in place of # and the next one in place of +. */
  private static String each(int count, String text) {
    return IntStream.range(0, count)
        .mapToObj(i -> text.replace("#", "" + i).replace("+", "" + (i + 1)))
        .collect(joining());
  }

  private static byte[] binaryStl(int triangles) {
    ByteBuffer bytes = ByteBuffer.allocate(84 + 50 * triangles).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, triangles).forEach(t -> bytes.putFloat(96 + 50 * t, t));
    return bytes.putInt(80, triangles).array();
  }

  private static String dae(int triangles) {
    return Seeds.text("plate.dae").text().replace("9 0 9 1 9 2", "9 0 9 1 9 2 ".repeat(triangles));
  }

  private static String doublingDae(int levels) {
    String nodes =
        each(levels, "<node id='#'><instance_node url='@+'/><instance_node url='@+'/></node>");
    return Seeds.text("plate.dae")
        .text()
        .replace("url=\"#n\"", "url='#0'")
        .replace(
            "<library_nodes>",
            "<library_nodes>" + nodes.replace('@', '#') + "<node id='" + levels + "'/>");
  }

  private static String xmlRpc(int values) {
    return "<methodCall><methodName>m</methodName><params><param><value><array><data>"
        + "<value/>".repeat(values)
        + "</data></array></value></param></params></methodCall>";
  }

  private static PlanningScene with(List<CollisionObject> objects) {
    return PlanningScene.DEFAULT.withWorld(
        PlanningSceneWorld.DEFAULT.withCollisionObjects(objects));
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "object" + i).toList();
  }

  private static CollisionObject ball(double radius) {
    return OBJECT.withPrimitives(
        List.of(new SolidPrimitive(SolidPrimitive.SPHERE, List.of(radius))));
  }

  private static CollisionObject balls(int count) {
    return OBJECT.withId("balls").withPrimitives(nCopies(count, ball(1).primitives().get(0)));
  }

  private static PlanningScene heldShapes(int count) {
    var load = AttachedCollisionObject.DEFAULT.withLinkName("hook").withObject(balls(count));
    return PlanningScene.DEFAULT.withRobotState(
        RobotState.DEFAULT.withAttachedCollisionObjects(List.of(load)));
  }

  private static PlanningScene frames(int count) {
    var inBase = TransformStamped.DEFAULT.withChildFrameId("base");
    return PlanningScene.DEFAULT.withFixedFrameTransforms(
        names(count).stream()
            .map(name -> inBase.withHeader(Header.DEFAULT.withFrameId(name)))
            .toList());
  }

  private static PlanningScene objects(int count) {
    return with(names(count).stream().map(ball(1)::withId).toList());
  }

  private static PlanningScene held(int count) {
    var inHand = AttachedCollisionObject.DEFAULT.withLinkName("hook");
    return PlanningScene.DEFAULT.withRobotState(
        RobotState.DEFAULT.withAttachedCollisionObjects(
            names(count).stream().map(id -> inHand.withObject(ball(1).withId(id))).toList()));
  }

  /** Indices past those that Java keeps boxed. */
  private static PlanningScene triangles(int count) {
    var mesh =
        new Mesh(
            nCopies(count, new MeshTriangle(List.of(200L, 201L, 202L))),
            nCopies(203 + count / 2, Point.DEFAULT));
    return with(List.of(OBJECT.withMeshes(List.of(mesh))));
  }

  private static PlanningScene matrix(int size) {
    return PlanningScene.DEFAULT.withAllowedCollisionMatrix(
        new AllowedCollisionMatrix(
            names(size),
            nCopies(size, new AllowedCollisionEntry(nCopies(size, true))),
            List.of(),
            List.of()));
  }

  private static PlanningScene defaults(int size) {
    return PlanningScene.DEFAULT.withAllowedCollisionMatrix(
        new AllowedCollisionMatrix(List.of(), List.of(), names(size), nCopies(size, true)));
  }

  private static PlanningScene octomap(int cubes) {
    var tree = new WireWriter();
    writeTree(tree, 15, cubes / 4);
    return withMap(List.of(), tree.toByteArray());
  }

  private static PlanningScene ballInSolidMap(int radius) {
    return withMap(List.of(ball(radius)), new byte[] {(byte) 0xAA, (byte) 0xAA});
  }

  private static PlanningScene withMap(List<CollisionObject> objects, byte[] tree) {
    Octomap map = new Octomap(Header.DEFAULT, true, "OcTree", 0.05, Bytes.copyOf(tree));
    return PlanningScene.DEFAULT.withWorld(
        new PlanningSceneWorld(objects, OctomapWithPose.DEFAULT.withOctomap(map)));
  }

  /** A tree with that many half-filled nodes on its lowest level. */
  private static void writeTree(WireWriter out, int level, long nodes) {
    if (level == 0) {
      out.writeUint16(0x00AA);
      return;
    }
    long perChild = 1L << 3 * (level - 1);
    int children = (int) ((nodes + perChild - 1) / perChild);
    out.writeUint16((1 << 2 * children) - 1);
    for (int i = 0; i < children; i++) {
      writeTree(out, level - 1, Math.min(perChild, nodes - i * perChild));
    }
  }
}
