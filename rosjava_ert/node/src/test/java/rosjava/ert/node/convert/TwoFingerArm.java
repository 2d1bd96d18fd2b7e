package rosjava.ert.node.convert;

import java.util.Map;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.TextSource;

/** An arm built as a Panda is: a fixed flange, a finger with a mimic, and two end effectors. */
final class TwoFingerArm {
  private static final String URDF =
      """
      <robot name="two_finger_arm">
        <link name="base"/><link name="upper"/><link name="lower"/><link name="flange"/>
        <link name="palm"/><link name="tcp"/><link name="left"/><link name="right"/>
        <joint name="shoulder" type="revolute"><parent link="base"/><child link="upper"/>
          <axis xyz="0 0 1"/><limit lower="-1.6056" upper="1.6056" velocity="1" effort="1"/></joint>
        <joint name="slide" type="prismatic"><parent link="upper"/><child link="lower"/>
          <origin xyz="0.3 0 0"/><limit lower="0" upper="0.386" velocity="1" effort="1"/></joint>
        <joint name="to_flange" type="fixed"><parent link="lower"/><child link="flange"/>
          <origin xyz="0.107 0 0"/></joint>
        <joint name="to_palm" type="fixed"><parent link="flange"/><child link="palm"/></joint>
        <joint name="to_tcp" type="fixed"><parent link="palm"/><child link="tcp"/>
          <origin xyz="0.1 0 0"/></joint>
        <joint name="finger2" type="prismatic"><parent link="palm"/><child link="right"/>
          <axis xyz="0 1 0"/><limit lower="-0.04" upper="0" velocity="0.2" effort="1"/>
          <mimic joint="finger1" multiplier="-1"/></joint>
        <joint name="finger1" type="prismatic"><parent link="palm"/><child link="left"/>
          <axis xyz="0 1 0"/><limit lower="0" upper="0.04" velocity="0.2" effort="1"/></joint>
      </robot>
      """;

  private static final String SRDF =
      """
      <robot name="two_finger_arm">
        <group name="arm"><chain base_link="base" tip_link="flange"/></group>
        <group name="manipulator"><chain base_link="base" tip_link="tcp"/></group>
        <group name="hand"><link name="palm"/><link name="left"/><link name="right"/>
          <joint name="finger1"/><passive_joint name="finger2"/></group>
        <group name="arm_hand"><group name="arm"/><group name="hand"/></group>
        <end_effector name="hand_tcp" group="hand" parent_link="tcp" parent_group="manipulator"/>
        <end_effector name="hand" group="hand" parent_link="flange" parent_group="arm"/>
      </robot>
      """;

  static final RobotModel ROBOT =
      RobotLoader.load(
          TextSource.of("urdf", URDF),
          TextSource.of("srdf", SRDF),
          JointLimits.of("limits", Map.of()),
          PackagePath.EMPTY);

  static final MoveItScene EMPTY = MoveItScene.empty(ROBOT);

  private TwoFingerArm() {}
}
