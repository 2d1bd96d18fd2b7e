# Every setting of the node, with its default. To change one, copy this file, remove the # before
# the setting, and launch with config:=/path/to/the/copy.yaml. They are read once, at start-up.

# --- The robot ---

# The folder of a MoveIt configuration package, which then gives the default of each setting it has.
#move_group/moveit_config: ""

# Arguments for that package's launch files, such as "load_gripper:=false".
#move_group/moveit_config_args: ""

# The URDF, as text. Leave it to the robot's bringup. Default: urdf/fetch.urdf.
#robot_description:

# The SRDF, as text; the launch argument srdf loads a file. Default: config/fetch.srdf, for a Fetch.
#robot_description_semantic:

# The solvers that C++ clients and rviz use; for a Fetch, laid over config/kinematics.yaml.
#robot_description_kinematics:

# Limits by joint; for a Fetch, laid over config/joint_limits.yaml.
#robot_description_planning/joint_limits:

# How fast LIN and CIRC motions may go, as in MoveIt's cartesian_limits.yaml.
#robot_description_planning/cartesian_limits:

# Pairs to check or not, beside the SRDF's: [{object1: a, object2: b, operation: disable}].
#robot_description_planning/default_collision_operations:

# How far every link, and what it holds, must stay from the world, in metres.
#robot_description_planning/default_robot_padding: 0.0

# The same by link, such as {gripper_link: 0.02}.
#robot_description_planning/default_robot_link_padding: {}

# A factor on the size of every link, as the world sees it.
#robot_description_planning/default_robot_scale: 1.0

# The same by link.
#robot_description_planning/default_robot_link_scale: {}

# --- Experience ---

# The library's file. Empty: $ROS_HOME/rosjava_ert/experience.db.
#move_group/library: ""

# With false, solved plans are not added to the library.
#move_group/learn: true

# With false, RRT-Connect does not race the planners that use experience.
#move_group/scratch: true

# How hard to work for a quick, wide motion: first (the first that is proven, in about a
# millisecond; it keeps no clearance), balanced or best.
#move_group/effort: balanced

# The room to keep from obstacles wherever there is room, in metres, from 0 to 0.25. Unlike
# padding, it never makes a request fail.
#move_group/clearance: 0.015

# With false, learned motions are not improved while the node is idle.
#move_group/polish: true

# The name of the next motion that is taught by hand. Unlike the others, it is read each time.
#move_group/teaching_name: ""

# --- Execution ---

# With false, goals are only planned, and no controller is contacted.
#move_group/allow_trajectory_execution: true

# The controllers, as in MoveIt. Default: config/controllers.yaml for a Fetch, else ros_control's.
#move_group/controller_list:

# MoveIt's plugin. One with "fake" in its name means fake execution, and "ros_control" no list.
#move_group/moveit_controller_manager:

# The namespace of ros_control's controller_manager. Empty: the node's.
#move_group/ros_control_namespace: ""

# With true, motions move a robot that exists only in the node.
#move_group/fake_execution: false

# The named poses in which that robot starts, such as [{group: arm, pose: ready}].
#move_group/initial:

# How far a trajectory's first point may be from the robot, in radians or metres.
#move_group/trajectory_execution/allowed_start_tolerance: 0.01

# The same by joint, such as {wrist_roll_joint: 0.05}.
#move_group/trajectory_execution/joints_allowed_start_tolerance: {}

# Whether to stop a motion that takes longer than its duration times the scaling, plus the margin.
#move_group/trajectory_execution/execution_duration_monitoring: true

# That scaling.
#move_group/trajectory_execution/allowed_execution_duration_scaling: 1.1

# That margin, in seconds.
#move_group/trajectory_execution/allowed_goal_duration_margin: 0.5

# How many tries a goal with replan gets if its replan_attempts is 0.
#move_group/plan_execution/max_replan_attempts: 5

# --- Sensing ---

# With true, nothing is planned before each camera's first picture; with false, nothing is sensed.
# Empty: the cameras under sensors are used, if that is set.
#move_group/allow_active_sensing: ""

# The frame in which the map stays while the base drives, such as odom. Empty: the planning frame.
#move_group/octomap_frame: ""

# The side of a voxel, in metres.
#move_group/octomap_resolution: 0.05

# The cameras; by default a Fetch's, if allow_active_sensing is true. max_range and padding_offset are in metres.
#move_group/sensors:
#  - sensor_plugin: occupancy_map_monitor/PointCloudOctomapUpdater
#    point_cloud_topic: /head_camera/depth_downsample/points
#    max_range: 1.5
#    padding_offset: 0.05
