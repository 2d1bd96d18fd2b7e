group_name: all
planner_id: all[ERT]
allowed_planning_time: 5
max_velocity_scaling_factor: .5
start_state:
  joint_state:
    name: [slew, reach]
    position:
      - 0.1
      - +1e-1
goal_constraints:
  - joint_constraints: [{joint_name: slew, position: 0.25, tolerance_above: 0.1}]
  - position_constraints:
      - header: {frame_id: base}
        link_name: hook
        constraint_region:
          primitives: [{type: sphere, dimensions: [0.01]}]
          primitive_poses: [{position: [1, 0, 1]}]
          meshes:
            - triangles: [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]]
              vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]]
          mesh_poses: [{}]
path_constraints:
  orientation_constraints:
    - {link_name: hook, orientation: [0, 0, 0, 1], absolute_x_axis_tolerance: 0.1}
