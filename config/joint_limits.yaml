# How fast plans may move the Fetch, in MoveIt's format: rad/s and rad/s^2, or m/s and m/s^2 for
# the torso. The figures are those that the stock configuration plans with.
joint_limits:
  torso_lift_joint:
    has_velocity_limits: true
    max_velocity: 0.1
    has_acceleration_limits: true
    max_acceleration: 0.5
  shoulder_pan_joint:
    has_velocity_limits: true
    max_velocity: 1.256
    has_acceleration_limits: true
    max_acceleration: 1.5
  shoulder_lift_joint:
    has_velocity_limits: true
    max_velocity: 1.0
    has_acceleration_limits: true
    max_acceleration: 1.0
  upperarm_roll_joint:
    has_velocity_limits: true
    max_velocity: 1.57
    has_acceleration_limits: true
    max_acceleration: 1.5
  elbow_flex_joint:
    has_velocity_limits: true
    max_velocity: 1.5
    has_acceleration_limits: true
    max_acceleration: 1.5
  forearm_roll_joint:
    has_velocity_limits: true
    max_velocity: 1.57
    has_acceleration_limits: true
    max_acceleration: 1.5
  wrist_flex_joint:
    has_velocity_limits: true
    max_velocity: 2.26
    has_acceleration_limits: true
    max_acceleration: 2.5
  wrist_roll_joint:
    has_velocity_limits: true
    max_velocity: 2.26
    has_acceleration_limits: true
    max_acceleration: 2.5
