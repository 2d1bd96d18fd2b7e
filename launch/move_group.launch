<?xml version="1.0"?>
<!-- Takes the place of fetch_moveit_config's move_group.launch. See docs/on-the-robot.md. -->
<launch>
  <arg name="library" default=""
       doc="Experience file, as an absolute path. Empty: $ROS_HOME/rosjava_ert/experience.db"/>
  <arg name="allow_trajectory_execution" default="true" doc="false: plan, but never move"/>

  <arg name="allow_active_sensing" default="false" doc="true: avoid what the head camera sees"/>
  <arg name="moveit_octomap_sensor_params_file" default=""
       doc="A file like MoveIt's sensors.yaml. Empty: the head camera"/>

  <!-- roslaunch drops an argument that it does not know. This is declared so that the node can
       refuse it, and not move a real arm when a simulated one was meant. -->
  <arg name="fake_execution" default="false" doc="Only false is supported"/>

  <!-- These have no effect. An <include> that was written for the stock file may pass them. -->
  <arg name="debug" default=""/>
  <arg name="info" default=""/>
  <arg name="pipeline" default=""/>
  <arg name="jiggle_fraction" default=""/>
  <arg name="max_safe_path_cost" default=""/>
  <arg name="publish_monitored_planning_scene" default=""/>

  <node name="move_group" pkg="rosjava_ert" type="ert" args="node" output="screen">
    <param name="library" type="str" value="$(arg library)"/>
    <param name="allow_trajectory_execution" type="bool" value="$(arg allow_trajectory_execution)"/>
    <param name="allow_active_sensing" type="bool" value="$(arg allow_active_sensing)"/>
    <param name="fake_execution" type="bool" value="$(arg fake_execution)"/>
    <rosparam if="$(eval moveit_octomap_sensor_params_file != '')"
              file="$(arg moveit_octomap_sensor_params_file)"/>
  </node>
</launch>
