joint_limits:
  luff: &slow
    has_velocity_limits: true
    max_velocity: 1.5
    has_acceleration_limits: yes
    max_acceleration: !!float 4
  reach: {<<: *slow, min_position: 5e-1, max_position: "2"} # narrower
---
