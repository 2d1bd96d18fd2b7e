package rosjava.ert.planning.description;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.AllowedCollisions.Pair;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.NamedState;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.model.VirtualJoint;
import rosjava.ert.text.InputException;
import rosjava.ert.text.TextSource;

class RobotLoaderTest {
  private static final String URDF =
      """
      <?xml version="1.0"?>
      <robot name="grúa" xmlns:xacro="http://www.ros.org/wiki/xacro">
        <link name="base"><collision><geometry><box size="1 2 3"/></geometry></collision></link>
        <link name="mast">
          <visual><geometry><mesh filename="package://absent/mast.dae"/></geometry></visual>
          <collision><origin xyz="0 0 .5"/><geometry><cylinder length="1" radius=".1"/></geometry></collision>
          <collision><geometry><sphere radius="2E-1"/></geometry></collision>
        </link>
        <link name="boom"/><link name="hook"/><link name="jaw1"/><link name="jaw2"/><link name="cab"/>
        <joint name="slew" type="continuous"><parent link="base"/><child link="mast"/><axis xyz="0 0 2"/></joint>
        <joint name="luff" type="revolute"><parent link="mast"/><child link="boom"/>
          <origin xyz="0 0 1" rpy="0 0 1.5707963267948966"/><axis xyz="0 1 0"/>
          <limit lower="-1" upper="1" velocity="2"/><safety_controller soft_upper_limit="0.9"/></joint>
        <joint name="reach" type="prismatic"><parent link="boom"/><child link="hook"/>
          <limit upper="3" velocity="0.5"/></joint>
        <joint name="grip1" type="prismatic"><parent link="hook"/><child link="jaw1"/>
          <limit upper="9" velocity="1"/><mimic joint="reach" multiplier="2" offset="1"/></joint>
        <joint name="grip2" type="prismatic"><parent link="hook"/><child link="jaw2"/>
          <limit upper="99" velocity="1"/><mimic joint="grip1" multiplier="3" offset="5"/></joint>
        <joint name="bolts" type="fixed"><parent link="mast"/><child link="cab"/><axis xyz="0 0 0"/></joint>
        <transmission name="t"><joint name="slew"/></transmission>
      </robot>
      """;

  private static final String SRDF =
      """
      <robot name="grúa">
        <virtual_joint name="ground" type="floating" parent_frame="world" child_link="base"/>
        <group name="all"><group name="by_links"/><group name="by_joints"/></group>
        <group name="by_joints"><joint name="reach"/><joint name="ground"/><joint name="slew"/></group>
        <group name="by_links"><link name="boom"/><link name="jaw1"/><link name="base"/></group>
        <group name="by_chain"><chain base_link="mast" tip_link="jaw2"/></group>
        <group name="across"><chain base_link="cab" tip_link="boom"/></group>
        <group name="idle"><group name="by_chain"/><passive_joint name="luff"/></group>
        <disable_collisions link1="mast" link2="base"/>
        <disable_collisions link1="mast" link2="optional_camera"/>
        <disable_default_collisions link="cab"/>
        <enable_collisions link1="cab" link2="hook"/>
      </robot>
      """;

  private static final String LIMITS =
      """
      joint_limits:
        luff:
          has_velocity_limits: true
          max_velocity: 1.5
          has_acceleration_limits: true
          max_acceleration: 4
          min_position: -5e-1
          max_position: 7
        reach: {has_velocity_limits: false, max_velocity: 0}
        absent: {max_velocity: 1}
      ---
      """;

  private final RobotModel robot = load(URDF, SRDF, LIMITS);

  private static RobotModel load(String urdf, String srdf, String limits) {
    return RobotLoader.load(
        TextSource.of("urdf", urdf),
        TextSource.of("srdf", srdf),
        JointLimits.parse(TextSource.of("limits", limits)),
        PackagePath.EMPTY);
  }

  private Joint joint(String name) {
    return robot.joint(name).orElseThrow();
  }

  @Test
  void linksComeDepthFirstWithSiblingsByJointName() {
    assertThat(robot.links())
        .extracting(Link::name)
        .containsExactly("base", "mast", "cab", "boom", "hook", "jaw1", "jaw2");
  }

  @Test
  void framesFollowOriginsAndAxes() {
    RobotState state =
        RobotState.initial(robot).with(List.of("slew", "reach"), new double[] {Math.PI / 2, 2});
    assertThat(state.pose("hook").translation().distanceTo(new Vec3(-2, 0, 1))).isLessThan(1e-12);
  }

  @Test
  void readsEveryCollisionShapeAndNoVisual() {
    List<PlacedShape> mast = robot.links().get(1).collision();
    assertThat(mast)
        .extracting(PlacedShape::shape)
        .containsExactly(new Shape.Cylinder(1, 0.1), new Shape.Sphere(0.2));
    assertThat(mast.get(0).pose().translation()).isEqualTo(new Vec3(0, 0, 0.5));
    assertThat(robot.links().get(0).collision().get(0).shape()).isEqualTo(new Shape.Box(1, 2, 3));
  }

  @Test
  void theLimitsFileSetsRatesAndOnlyNarrowsPositions() {
    assertThat(joint("luff").limits()).isEqualTo(new Joint.Limits(-0.5, 0.9, 1.5, 4));
    assertThat(joint("reach").limits())
        .isEqualTo(new Joint.Limits(0, 3, 0.5, 1, 1, Double.POSITIVE_INFINITY, true, false));
    assertThat(joint("slew").limits())
        .isEqualTo(
            new Joint.Limits(
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                1,
                1,
                1,
                Double.POSITIVE_INFINITY,
                false,
                false));
  }

  @Test
  void limitsMayComeAsTheParameterServerHoldsThem() {
    JointLimits limits = JointLimits.of("parameter", Map.of("slew", Map.of("max_velocity", 3)));
    assertThat(limits.applyTo("slew", joint("slew").limits(), doubt -> {}).velocity()).isEqualTo(3);
  }

  @Test
  void aChainOfMimicsEndsAtTheActiveJoint() {
    assertThat(joint("grip2").mimic()).isEqualTo(new Joint.Mimic("reach", 6, 8));
  }

  @ParameterizedTest
  @CsvSource({
    "by_joints, slew reach",
    "by_links, luff",
    "by_chain, luff reach",
    "across, luff",
    "idle, reach",
    "all, slew luff reach"
  })
  void groupsHoldActiveJointsInTreeOrder(String group, String joints) {
    assertThat(robot.group(group).orElseThrow().jointNames()).containsExactly(joints.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"base, mast, true", "base, boom, false", "cab, boom, true", "hook, cab, false"})
  void readsCollisionPairs(String a, String b, boolean allowed) {
    assertThat(robot.allowedCollisions().allows(a, b)).isEqualTo(allowed);
  }

  @Test
  void findsDisabledPairsThatATrustedSrdfChecks() {
    String trusted =
        """
        <robot name="r">
          <enable_collisions link1="base" link2="mast"/><enable_collisions link1="base" link2="boom"/>
        </robot>
        """;
    assertThat(RobotLoader.warnOfUncheckedPairs(robot, TextSource.of("trusted", trusted)))
        .containsExactly(new Pair("base", "mast"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void anyEncodingGivesTheSameRobot(Charset charset, boolean mark, @TempDir Path folder)
      throws IOException {
    for (var file : Map.of("u", URDF, "s", SRDF, "l", LIMITS).entrySet()) {
      String text = (mark ? "\uFEFF" : "") + ("\n" + file.getValue()).replace("\n", "\r\n");
      Files.writeString(folder.resolve(file.getKey()), text, charset);
    }
    RobotModel read =
        RobotLoader.load(
            folder.resolve("u"), folder.resolve("s"), folder.resolve("l"), PackagePath.EMPTY);
    assertThat(read.name()).isEqualTo("grúa");
    assertThat(read.links()).isEqualTo(robot.links());
    assertThat(read.groups()).isEqualTo(robot.groups());
  }

  @Test
  void entitiesAreNeverExpanded(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.xml"), "<link name='a'/>", UTF_8);
    String urdf =
        "<!DOCTYPE robot [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><robot name='r'>&e;</robot>";
    assertThatThrownBy(() -> load(urdf, "<robot/>", LIMITS))
        .hasMessageContainingAll("urdf:1", "DOCTYPE");
  }

  @Test
  void aPassiveJointLeavesItsLinkInTheGroup() {
    assertThat(robot.group("idle").orElseThrow().links()).contains("boom");
  }

  @Test
  void readsTheVirtualJointAndTheNamedStates() {
    String state =
        "<group_state name='up' group='all'><joint name='luff' value='0.5'/><joint name='ground' value='0 0 0 0 0 0 1'/></group_state>";
    RobotModel read = load(URDF, SRDF.replace("</robot>", state + "</robot>"), LIMITS);
    assertThat(read.virtualJoint()).contains(new VirtualJoint("ground", "world", true));
    assertThat(read.namedStates())
        .containsExactly(new NamedState("all", "up", Map.of("luff", 0.5)));
  }

  @Test
  void aFloatingJointFromAnEmptyRootIsAVirtualOne() {
    String base =
        "<link name='odom'/><joint name='drive' type='floating'><parent link='odom'/><child link='base'/></joint>";
    RobotModel read = load(URDF.replace("</robot>", base + "</robot>"), SRDF, LIMITS);
    assertThat(read.links()).isEqualTo(robot.links());
    assertThat(read.planningFrame()).isEqualTo("odom");
  }

  @Test
  void readsJerkAndDecelerationAndPositionsWhateverTheirFlag() {
    String limits =
        "joint_limits: {luff: {has_position_limits: false, max_position: 0.5, max_acceleration: 2, max_deceleration: -3, max_jerk: 9}}";
    assertThat(load(URDF, SRDF, limits).joint("luff").orElseThrow().limits())
        .isEqualTo(new Joint.Limits(-1, 0.5, 2, 2, 3, 9, true, true));
  }

  @Test
  void theSrdfOfAnotherRobotIsRefused() {
    String other = "<robot name='other'><group name='arm'><joint name='elbow'/></group></robot>";
    assertThatThrownBy(() -> load(URDF, other, LIMITS)).hasMessageContaining("another robot");
  }

  /** As {@link #faults}, for what ROS reads past and what leaves the links as they were. */
  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("<transmission", "<!-- a -- b ---><transmission", "urdf:21", "as in ROS"),
        arguments("<?xml", "<!-- first --><?xml", "urdf:1", "as in ROS"),
        arguments("?>", "?><!DOCTYPE robot>", "urdf:1", "as in ROS"),
        arguments("name=\"t\"", "name='nuts & <bolts>'x='1'", "urdf:21", "as in ROS"),
        arguments("0 0 2\"/>", "0 0 2\"/><axis xyz='1 0 0'/>", "urdf:10", "the first counts"),
        arguments("size=", "scale='2 2 2' size=", "urdf:3", "no attribute 'scale'"),
        arguments("2E-1\"/>", "2E-1\"/><box size='1 1 1'/>", "urdf:7", "only the first shape"),
        arguments("<limit lower", "<mimic joint='bolts'/><limit lower", "urdf:13", "by itself"),
        arguments(
            "<link name=\"jaw1\"/><link name=\"base",
            "<link name='gone'/><link name=\"base",
            "srdf:5",
            "'gone'"),
        arguments("<joint name=\"reach\"/>", "<joint name=\"rech\"/>", "srdf:4", "'rech'"),
        arguments("tip_link=\"jaw2\"", "tip_link=\"jaw3\"", "srdf:6", "'jaw3'"),
        arguments("<group name=\"by_links\"/>", "<group name=\"none\"/>", "srdf:3", "'none'"),
        arguments("child_link=\"base", "child_link=\"mast", "srdf:2", "not the root link"),
        arguments("max_position: 7", "max_position: 0.95", "limits:2: luff", "cannot widen"),
        arguments("absent: {max_velocity", "slew: {max_position", "limits:10: slew", "continuous"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void whatRosReadsPastLoadsWithAWarning(String good, String bad, String place, String cause) {
    List<String> warnings = new ArrayList<>();
    RobotModel read =
        RobotLoader.load(
            TextSource.of("urdf", URDF.replace(good, bad)),
            TextSource.of("srdf", SRDF.replace(good, bad)),
            JointLimits.parse(TextSource.of("limits", LIMITS.replace(good, bad))),
            PackagePath.EMPTY,
            warnings::add);
    assertThat(read.links()).isEqualTo(robot.links());
    assertThat(warnings).anySatisfy(w -> assertThat(w).startsWith(place + ": ").contains(cause));
  }

  /** Text to replace in whichever file has it, its replacement, and the place and cause. */
  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("\"continuous\"", "\"floating\"", "urdf:10", "slew is a 'floating' joint"),
        arguments("\"continuous\"", "\"planar\"", "urdf:10", "slew is a 'planar' joint"),
        arguments("1 2 3", "1 2", "urdf:3", "3 numbers with spaces between"),
        arguments("1 2 3", "1 2,500 3", "urdf:3", "'2,500' is ambiguous"),
        arguments("1 2 3", "1,2,3", "urdf:3", "3 numbers with spaces between"),
        arguments("collision>", "colision>", "urdf:3", "did you mean 'collision'?"),
        arguments("collision>", "Collision>", "urdf:3", "did you mean 'collision'?"),
        arguments("</visual>", "<collision/></visual>", "urdf:5", "not be read in <visual>"),
        arguments("<link name=\"cab\"/>", "<link name='cab'/><collision/>", "urdf:9", "<robot>"),
        arguments(
            "<link name=\"cab\"/>", "<link name='cab'><geometry/></link>", "urdf:9", "<link>"),
        arguments("<link name=\"cab\"/>", "<include filename='cab.xml'/>", "urdf:9", "xacro"),
        arguments("<origin xyz=\"0 0 .5", "<orgin xyz=\"0 0 .5", "urdf:6", "'origin'?"),
        arguments("<origin xyz=\"0 0 1", "<orign xyz=\"0 0 1", "urdf:12", "'origin'?"),
        arguments("lower=", "lowre=", "urdf:13", "'lower'?"),
        arguments("soft_upper_limit", "soft_uper_limit", "urdf:13", "'soft_upper_limit'?"),
        arguments("<enable_collisions", "<enable_collision", "srdf:12", "'enable_collisions'?"),
        arguments("  luff:", "  lufff:", "limits:2: lufff", "did you mean 'luff'?"),
        arguments("  absent:", "slew:", "limits:10", "must be indented under joint_limits"),
        arguments("7\n", "!degrees 7\n", "limits:8", "!degrees is not supported"),
        arguments("2E-1", "NaN", "urdf:7", "'NaN'"),
        arguments("2E-1", "-1", "urdf:7", "sphere radius is -1.0"),
        arguments("2E-1", "${r}", "urdf:7", "xacro"),
        arguments("<link name=\"cab\"/>", "<xacro:cab/>", "urdf:9", "xacro"),
        arguments("<sphere ", "<capsule ", "urdf:7", "<capsule> is not supported"),
        arguments("xyz=\"0 0 .5\"", "xzy=\"0 0 .5\"", "urdf:6", "'xzy'"),
        arguments("<sphere radius=\"2E-1\"", "<mesh filename='a.stl'", "urdf:7", "is relative"),
        arguments("0 0 2", "0 0 0", "urdf:10", "axis of slew"),
        arguments("lower=\"-1\"", "lower=\"2\"", "urdf:13", "lower limit of luff"),
        arguments("<limit upper=\"3\" velocity=\"0.5\"/>", "", "urdf:14", "needs a <limit>"),
        arguments("<child link=\"cab\"/>", "<child link=\"cap\"/>", "urdf:20", "'cap'"),
        arguments("<child link=\"cab\"/>", "<child link=\"boom\"/>", "urdf:11", "more than one"),
        arguments(
            "<link name=\"cab\"/>", "<link name='cab'/><link name='x'/>", "urdf:2", "[base, x]"),
        arguments("<link name=\"cab\"/>", "<link name='hook'/>", "urdf:9", "already a link"),
        arguments("<parent link=\"boom\"/>", "<parent link=\"jaw1\"/>", "urdf:2", "loop"),
        arguments("joint=\"reach\"", "joint=\"grip2\"", "urdf:19", "loop"),
        arguments("</transmission>", "", "urdf:22", "bad XML"),
        arguments("<group name=\"by_links\"/>", "<group name=\"all\"/>", "srdf:3", "itself"),
        arguments("max_acceleration:", "max_accel:", "limits:6: luff", "'max_accel'"),
        arguments("max_velocity: 1.5", "max_velocity: 0", "limits:4: luff", "max_velocity is 0"),
        arguments("max_velocity: 1.5", "max_velocity: .nan", "limits:4: luff", "not a number"),
        arguments("-5e-1", "0.95", "limits:2: luff", "no position is left"),
        arguments("absent:", "luff:", "limits:10", "'luff' is given twice"),
        arguments("joint_limits:", "jointlimits:", "limits:1", "'joint_limits' is missing"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedWithItsPlace(String good, String bad, String place, String cause) {
    assertThatThrownBy(
            () -> load(URDF.replace(good, bad), SRDF.replace(good, bad), LIMITS.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(place + ": ")
        .hasMessageContaining(cause);
  }
}
