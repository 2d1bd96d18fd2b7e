<?xml version="1.0"?>
<!-- What MoveIt's C++ clients read as they start, replacing whatever is set. Include it where one
     launch starts both them and the master, or loads the URDF. See docs/setup/configuration.md. -->
<launch>
  <param name="robot_description_semantic" textfile="$(dirname)/../config/fetch.srdf"/>
  <rosparam ns="robot_description_planning" file="$(dirname)/../config/joint_limits.yaml"/>
  <rosparam ns="robot_description_kinematics" file="$(dirname)/../config/kinematics.yaml"/>
</launch>
