robot_description_planning:
  default_robot_padding: 0.01
  default_robot_link_scale: {gripper_link: 1.1}
  joint_limits:
    shoulder_pan_joint: {has_velocity_limits: true, max_velocity: 0.2}
move_group:
  trajectory_execution:
    joints_allowed_start_tolerance: {wrist_roll_joint: 0.05}
  controller_list:
    - name: arm_controller
      action_ns: follow_joint_trajectory
      type: FollowJointTrajectory
      joints: [shoulder_pan_joint, shoulder_lift_joint, upperarm_roll_joint, elbow_flex_joint,
               forearm_roll_joint, wrist_flex_joint, wrist_roll_joint]
    - name: gripper_controller
      action_ns: gripper_action
      type: GripperCommand
      joints: [l_gripper_finger_joint, r_gripper_finger_joint]
      command_joint: r_gripper_finger_joint
      max_effort: 30
      allow_failure: true
    - name: absent_controller
      action_ns: follow_joint_trajectory
      type: FollowJointTrajectory
      joints: [head_pan_joint]
