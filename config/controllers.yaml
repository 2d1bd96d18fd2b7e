# The Fetch's controllers, in the format of MoveIt's controller_list. Each is the action server
# <name>/<action_ns>.
controller_list:
  - name: arm_controller
    type: FollowJointTrajectory
    action_ns: follow_joint_trajectory
    default: true
    joints:
      - shoulder_pan_joint
      - shoulder_lift_joint
      - upperarm_roll_joint
      - elbow_flex_joint
      - forearm_roll_joint
      - wrist_flex_joint
      - wrist_roll_joint

  - name: arm_with_torso_controller
    type: FollowJointTrajectory
    action_ns: follow_joint_trajectory
    joints:
      - torso_lift_joint
      - shoulder_pan_joint
      - shoulder_lift_joint
      - upperarm_roll_joint
      - elbow_flex_joint
      - forearm_roll_joint
      - wrist_flex_joint
      - wrist_roll_joint

  # "parallel": the command is the gap between the fingers, the sum of both joints.
  - name: gripper_controller
    type: GripperCommand
    action_ns: gripper_action
    default: true
    parallel: true
    joints:
      - l_gripper_finger_joint
      - r_gripper_finger_joint
