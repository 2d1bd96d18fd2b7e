<?xml version="1.0"?>
<package format="2">
  <name>rosjava_ert</name>
  <version>0.1.0</version>
  <description>
    A motion planning service that takes the place of MoveIt's move_group, and learns from experience.
  </description>
  <!-- The format demands an address; the project has none. -->
  <maintainer email="rosjava_ert@example.invalid">The rosjava_ert project</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>catkin</buildtool_depend>
  <buildtool_depend>maven</buildtool_depend>
  <exec_depend>roslaunch</exec_depend>
  <!-- For demo.launch -->
  <exec_depend>robot_state_publisher</exec_depend>
  <exec_depend>rviz</exec_depend>
</package>
