<?xml version="1.0"?>
<!-- Takes the place of fetch_moveit_config's move_group.launch. See docs/on-the-robot.md. -->
<launch>
  <arg name="library" default=""
       doc="Experience file, as an absolute path. Empty: $ROS_HOME/rosjava_ert/experience.db"/>
  <arg name="allow_trajectory_execution" default="true" doc="false: plan, but never move"/>

  <!-- roslaunch drops an argument that it does not know. These are declared so that the node can
       refuse them, and not move a real arm blind or when a simulated one was meant. -->
  <arg name="allow_active_sensing" default="false" doc="Only false is supported"/>
  <arg name="fake_execution" default="false" doc="Only false is supported"/>

  <node name="move_group" pkg="rosjava_ert" type="ert" args="node" output="screen">
    <param name="library" type="str" value="$(arg library)"/>
    <param name="allow_trajectory_execution" type="bool" value="$(arg allow_trajectory_execution)"/>
    <param name="allow_active_sensing" type="bool" value="$(arg allow_active_sensing)"/>
    <param name="fake_execution" type="bool" value="$(arg fake_execution)"/>
  </node>
</launch>
