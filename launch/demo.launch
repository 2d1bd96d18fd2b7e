<?xml version="1.0"?>
<!-- A robot that exists only in software, with move_group and rviz: a simulated Fetch at a shelf
     (docs/tools/demo.md), or that of a MoveIt configuration package (docs/setup/robots.md). -->
<launch>
  <arg name="moveit_config" default="" doc="The folder of a MoveIt configuration package"/>
  <arg name="moveit_config_args" default="" doc="Arguments for that package's launch files"/>
  <arg name="pipeline" default="" doc="With moveit_config: the pipeline of a request that names none"/>
  <arg name="use_rviz" default="true" doc="The same as rviz"/>
  <arg name="rviz" default="$(arg use_rviz)" doc="false: start everything but rviz"/>

  <group if="$(eval moveit_config == '')">
    <env name="ROS_HOSTNAME" value="127.0.0.1"/>

    <!-- Nothing here has the name of a robot's node or parameter, which it would replace. ert_demo
         starts move_group and the simulated Fetch itself, once it has seen that there is no robot. -->
    <param name="/ert_demo/robot_description" textfile="$(find rosjava_ert)/urdf/fetch.urdf"/>
    <node name="ert_demo" pkg="rosjava_ert" type="ert" args="demo --interactive"
          output="screen" required="true"/>

    <remap from="robot_description" to="/ert_demo/robot_description"/>
    <node name="ert_demo_robot_state_publisher" pkg="robot_state_publisher"
          type="robot_state_publisher"/>
    <node name="ert_demo_rviz" pkg="rviz" type="rviz" args="-d '$(find rosjava_ert)/config/demo.rviz'"
          if="$(arg rviz)" required="true"/>
  </group>

  <group unless="$(eval moveit_config == '')">
    <arg name="steps" value="python3 '$(dirname)/demo_steps.py'"/>
    <!-- Run for its effect: it ends the launch if that would take a robot's move_group away. -->
    <param name="/ert_demo/vacant" command="$(arg steps) require_vacant"/>

    <include file="$(dirname)/move_group.launch">
      <arg name="moveit_config" value="$(arg moveit_config)"/>
      <arg name="moveit_config_args" value="$(arg moveit_config_args)"/>
      <arg name="pipeline" value="$(arg pipeline)"/>
      <arg name="fake_execution" value="true"/>
    </include>
    <node name="ert_demo_robot_state_publisher" pkg="robot_state_publisher"
          type="robot_state_publisher" launch-prefix="$(arg steps) when_ready"/>
    <node name="ert_demo_rviz" pkg="rviz" type="rviz" launch-prefix="$(arg steps) rviz"
          if="$(arg rviz)" required="true"/>
  </group>
</launch>
