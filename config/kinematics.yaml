# For rviz's MoveIt panel and for C++ clients that solve inverse kinematics themselves, in MoveIt's
# format. The node has a solver of its own. KDL's plugin comes with every MoveIt. It needs several
# tries for some poses, hence a time limit that is ten times the stock one.
arm:
  kinematics_solver: kdl_kinematics_plugin/KDLKinematicsPlugin
  kinematics_solver_timeout: 0.05
arm_with_torso:
  kinematics_solver: kdl_kinematics_plugin/KDLKinematicsPlugin
  kinematics_solver_timeout: 0.05
