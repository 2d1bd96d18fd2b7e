name: "caf\u00e9"
robot_state:
  joint_state: {header: {stamp: 1.5}, name: [slew], position: [0.1]}
  attached_collision_objects:
    - link_name: hook
      touch_links: [jaw]
      object: {id: can, primitives: [{type: cylinder, dimensions: [0.1, 0.03]}]}
fixed_frame_transforms:
  - {header: {frame_id: map}, child_frame_id: base, transform: {translation: [1, 0, 0]}}
allowed_collision_matrix:
  entry_names: [can, table]
  entry_values: [[false, true], [true, false]]
  default_entry_names: [cab]
  default_entry_values: [true]
link_padding: [{link_name: hook, padding: 0.01}]
link_scale: [{link_name: boom, scale: 1.1}]
world:
  collision_objects:
    - id: table
      header: {frame_id: map, stamp: {secs: 1, nsecs: 2}}
      primitives: [{type: box, dimensions: [0.5, 1.2, 0.01]}]
      primitive_poses: [&up {position: [3, 0, 0.7], orientation: [0, 0, 0, 1]}]
      subframe_names: [top]
      subframe_poses: [*up]
    - id: 'sheet'
      header: {frame_id: table}
      meshes: [{triangles: [[0, 1, 2]], vertices: [[0, 0, 0], [1, 0, 0], {y: 1}]}]
      planes: [[0, 0, 1, 4]]
    - {id: sheet, operation: append, meshes: [{triangles: [[0, 0, 0]], vertices: [[0, 0, 0]]}]}
    - {id: table, operation: move, pose: *up}
  octomap:
    octomap: {id: OcTree, binary: true, resolution: 0.05, data: [3, 0, 3, 0, 3, 0, 2, -128]}
