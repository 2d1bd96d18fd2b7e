robot_description_planning:
  joint_limits:
    shoulder_pan_joint: {has_velocity_limits: true, max_velocity: 0.2}
move_group:
  controller_list:
    - name: arm_controller
      action_ns: follow_joint_trajectory
      type: FollowJointTrajectory
      joints: [shoulder_pan_joint, shoulder_lift_joint, upperarm_roll_joint, elbow_flex_joint,
               forearm_roll_joint, wrist_flex_joint, wrist_roll_joint]
    - name: absent_controller
      action_ns: follow
      type: FollowJointTrajectory
      joints: [head_pan_joint]
