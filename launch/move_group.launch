<?xml version="1.0"?>
<!-- Takes the place of fetch_moveit_config's move_group.launch. See docs/configuration.md. -->
<launch>
  <arg name="config" default="$(dirname)/../config/move_group.yaml"
       doc="Settings; start from a copy of the default"/>

  <!-- Each of these that is given overrides the settings. -->
  <arg name="library" default=""
       doc="Experience file, as an absolute path. Default: $ROS_HOME/rosjava_ert/experience.db"/>
  <arg name="allow_trajectory_execution" default="" doc="false: plan, but never move"/>
  <arg name="allow_active_sensing" default="" doc="true: avoid what the head camera sees"/>
  <arg name="moveit_octomap_sensor_params_file" default="" doc="A file like MoveIt's sensors.yaml"/>
  <arg name="srdf" default="" doc="An SRDF file, which goes through xacro if its name ends in .xacro"/>

  <arg name="debug" default="false" doc="The same as info"/>
  <arg name="info" default="$(arg debug)" doc="true: log in detail"/>

  <!-- roslaunch drops an argument that it does not know. This is declared so that the node can
       refuse it, and not move a real arm when a simulated one was meant. -->
  <arg name="fake_execution" default="false" doc="Only false is supported"/>

  <!-- An <include> that was written for the stock file may pass these. -->
  <arg name="pipeline" default="" doc="No effect"/>
  <arg name="jiggle_fraction" default="" doc="No effect"/>
  <arg name="max_safe_path_cost" default="" doc="No effect"/>
  <arg name="publish_monitored_planning_scene" default="" doc="No effect"/>

  <!-- Run for its effect, before any node starts: it sets the SRDF, the limits and the kinematics
       where they are missing. C++ clients and rviz read them at once, and do not wait. -->
  <param name="/rosjava_ert/shared" command="&quot;$(dirname)/../scripts/ert&quot; share"/>

  <!-- Parameters outlive a launch, so first undo the arguments of the last one. -->
  <rosparam ns="move_group">
    {library: "", allow_trajectory_execution: true, allow_active_sensing: false}
  </rosparam>
  <rosparam file="$(arg config)"/>

  <param if="$(eval srdf.endswith('.xacro'))" name="robot_description_semantic"
         command="xacro &quot;$(arg srdf)&quot;"/>
  <param if="$(eval srdf != '' and not srdf.endswith('.xacro'))" name="robot_description_semantic"
         textfile="$(arg srdf)"/>

  <node name="move_group" pkg="rosjava_ert" type="ert" args="node" output="screen">
    <env if="$(arg info)" name="ERT_LOG" value="debug"/>
    <param if="$(eval library != '')" name="library" type="str" value="$(arg library)"/>
    <param if="$(eval allow_trajectory_execution != '')" name="allow_trajectory_execution"
           type="bool" value="$(arg allow_trajectory_execution)"/>
    <param if="$(eval allow_active_sensing != '')" name="allow_active_sensing"
           type="bool" value="$(arg allow_active_sensing)"/>
    <param name="fake_execution" type="bool" value="$(arg fake_execution)"/>
    <rosparam if="$(eval moveit_octomap_sensor_params_file != '')"
              file="$(arg moveit_octomap_sensor_params_file)"/>
  </node>
</launch>
