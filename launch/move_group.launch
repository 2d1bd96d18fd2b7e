<?xml version="1.0"?>
<!-- Takes the place of a MoveIt package's move_group.launch. See docs/setup/configuration.md. -->
<launch>
  <arg name="moveit_config" default=""
       doc="The folder of the robot's MoveIt configuration package. Not needed for a Fetch"/>
  <arg name="moveit_config_args" default=""
       doc="Arguments for that package's launch files, such as 'load_gripper:=false'"/>
  <arg name="config" default="$(dirname)/../config/move_group.yaml"
       doc="Settings; start from a copy of the default"/>

  <!-- Each of these that is given overrides the settings and the package. -->
  <arg name="library" default=""
       doc="Experience file, as an absolute path. Default: $ROS_HOME/rosjava_ert/experience.db"/>
  <arg name="allow_trajectory_execution" default="" doc="false: plan, but never move"/>
  <arg name="fake_execution" default="" doc="true: move a robot that exists only in the node"/>
  <arg name="moveit_controller_manager" default="" doc="simple, ros_control or fake"/>
  <arg name="allow_active_sensing" default=""
       doc="true: plan nothing before each camera's first picture. false: sense nothing"/>
  <arg name="moveit_octomap_sensor_params_file" default="" doc="A file like MoveIt's sensors.yaml"/>
  <arg name="srdf" default="" doc="An SRDF file, which goes through xacro if its name ends in .xacro"/>
  <arg name="pipeline" default="" doc="The pipeline of a request that names none"/>
  <arg name="load_robot_description" default="false"
       doc="true: use the package's URDF even if robot_description is set"/>
  <arg name="debug" default="false" doc="The same as info"/>
  <arg name="info" default="$(arg debug)" doc="true: log in detail"/>

  <!-- An <include> that was written for the stock file may pass these. -->
  <arg name="capabilities" default="" doc="No effect; a plugin is named in a warning"/>
  <arg name="disable_capabilities" default="" doc="No effect, and a warning says so"/>
  <arg name="fake_execution_type" default="" doc="No effect: fake controllers interpolate"/>
  <arg name="execution_type" default="" doc="The same"/>
  <arg name="jiggle_fraction" default="" doc="No effect"/>
  <arg name="max_safe_path_cost" default="" doc="No effect"/>
  <arg name="publish_monitored_planning_scene" default="" doc="No effect"/>

  <!-- Run for its effect, before any node starts: it sets a Fetch's SRDF, limits and kinematics
       where they are missing. C++ clients and rviz read them at once, and do not wait. -->
  <param if="$(eval moveit_config == '')" name="/rosjava_ert/shared"
         command="&quot;$(dirname)/../scripts/ert&quot; share"/>

  <!-- Parameters outlive a launch. So first undo the arguments of the last one, and clear what a
       package's own launch file would replace. -->
  <rosparam ns="move_group">
    {library: "", allow_trajectory_execution: true, allow_active_sensing: "", fake_execution: false,
     moveit_config: "", moveit_config_args: ""}
  </rosparam>
  <group if="$(eval moveit_config != '')">
    <group ns="robot_description" clear_params="true" if="$(arg load_robot_description)"/>
    <group ns="robot_description_semantic" clear_params="true"/>
    <group ns="robot_description_kinematics" clear_params="true"/>
    <group ns="robot_description_planning/joint_limits" clear_params="true"/>
    <group ns="robot_description_planning/cartesian_limits" clear_params="true"/>
  </group>
  <rosparam file="$(arg config)"/>

  <param if="$(eval srdf.endswith('.xacro'))" name="robot_description_semantic"
         command="xacro &quot;$(arg srdf)&quot;"/>
  <param if="$(eval srdf != '' and not srdf.endswith('.xacro'))" name="robot_description_semantic"
         textfile="$(arg srdf)"/>

  <!-- The package's launch files get these too, since they choose among its files by them. -->
  <arg name="passed_on"
       value="$(eval ' '.join([n + ':=' + str(v) for n, v in [
                ('allow_trajectory_execution', allow_trajectory_execution),
                ('allow_active_sensing', allow_active_sensing),
                ('moveit_controller_manager', moveit_controller_manager)] if v != ''] + [moveit_config_args]).strip())"/>

  <node name="move_group" pkg="rosjava_ert" type="ert" args="node" output="screen">
    <env if="$(arg info)" name="ERT_LOG" value="debug"/>
    <!-- roslaunch starts the node in another folder. -->
    <param if="$(eval moveit_config != '')" name="moveit_config" type="str"
           value="$(eval moveit_config if moveit_config[:1] in '/~' else optenv('PWD', '.') + '/' + moveit_config)"/>
    <param if="$(eval passed_on != '')" name="moveit_config_args" type="str" value="$(arg passed_on)"/>
    <param if="$(eval library != '')" name="library" type="str" value="$(arg library)"/>
    <param if="$(eval allow_trajectory_execution != '')" name="allow_trajectory_execution"
           type="bool" value="$(arg allow_trajectory_execution)"/>
    <param if="$(eval fake_execution != '')" name="fake_execution"
           type="bool" value="$(arg fake_execution)"/>
    <param if="$(eval allow_active_sensing != '')" name="allow_active_sensing"
           type="bool" value="$(arg allow_active_sensing)"/>
    <param if="$(eval pipeline != '')" name="default_planning_pipeline" value="$(arg pipeline)"/>
    <param name="capabilities" type="str" value="$(arg capabilities)" if="$(eval capabilities != '')"/>
    <param name="disable_capabilities" type="str" value="$(arg disable_capabilities)"
           if="$(eval disable_capabilities != '')"/>
    <rosparam if="$(eval moveit_octomap_sensor_params_file != '')"
              file="$(arg moveit_octomap_sensor_params_file)"/>
  </node>
</launch>
