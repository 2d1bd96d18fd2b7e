<?xml version="1.0"?>
<!-- A simulated Fetch at a shelf, with move_group and rviz. See docs/demo.md. -->
<launch>
  <arg name="rviz" default="true" doc="false: start everything but rviz"/>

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
</launch>
