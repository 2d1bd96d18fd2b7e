<?xml version="1.0"?>
<!--
  The Fetch mobile manipulator, made of boxes, cylinders and spheres.

  Names, joint frames and limits are those of the real robot. Each link's collision shapes together
  enclose the collision mesh that Fetch Robotics publishes for it; FetchDescriptionIT proves both.
  There is no inertia, so this file suits planning and rviz but not a physics simulator.
-->
<robot name="fetch">
  <material name="white"><color rgba="0.93 0.93 0.93 1"/></material>
  <material name="grey"><color rgba="0.4 0.41 0.43 1"/></material>
  <material name="black"><color rgba="0.08 0.08 0.09 1"/></material>
  <material name="blue"><color rgba="0.1 0.48 0.78 1"/></material>
  <material name="red"><color rgba="0.85 0.1 0.1 1"/></material>

  <!-- Base -->

  <link name="base_link">
    <visual>
      <origin xyz="0 0 0.04"/>
      <geometry><cylinder radius="0.262" length="0.04"/></geometry>
      <material name="black"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.16"/>
      <geometry><cylinder radius="0.275" length="0.2"/></geometry>
      <material name="grey"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.285"/>
      <geometry><cylinder radius="0.2" length="0.05"/></geometry>
      <material name="black"/>
    </visual>
    <visual>
      <origin xyz="-0.1 0 0.285"/>
      <geometry><box size="0.2 0.37 0.05"/></geometry>
      <material name="black"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.327"/>
      <geometry><cylinder radius="0.275" length="0.034"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.351"/>
      <geometry><cylinder radius="0.262" length="0.014"/></geometry>
      <material name="white"/>
    </visual>
    <collision>
      <origin xyz="-0.0133 0.0003 0.01"/>
      <geometry><box size="0.4772 0.3834 0.0206"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0006 0 0.196"/>
      <geometry><cylinder radius="0.2875" length="0.3174"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0004 0 0.1887"/>
      <geometry><cylinder radius="0.2823" length="0.3411"/></geometry>
    </collision>
  </link>

  <joint name="l_wheel_joint" type="continuous">
    <parent link="base_link"/>
    <child link="l_wheel_link"/>
    <origin xyz="0.0012914 0.18738 0.055325"/>
    <axis xyz="0 1 0"/>
    <limit velocity="17.4" effort="8.85"/>
  </joint>
  <link name="l_wheel_link">
    <visual>
      <origin rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0553" length="0.07"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0606" length="0.0901"/></geometry>
    </collision>
  </link>

  <joint name="r_wheel_joint" type="continuous">
    <parent link="base_link"/>
    <child link="r_wheel_link"/>
    <origin xyz="0.0012914 -0.18738 0.055325"/>
    <axis xyz="0 1 0"/>
    <limit velocity="17.4" effort="8.85"/>
  </joint>
  <link name="r_wheel_link">
    <visual>
      <origin rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0553" length="0.07"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0606" length="0.0901"/></geometry>
    </collision>
  </link>

  <joint name="laser_joint" type="fixed">
    <parent link="base_link"/>
    <child link="laser_link"/>
    <origin xyz="0.235 0 0.2878" rpy="3.141592654 0 0"/>
  </joint>
  <link name="laser_link">
    <visual>
      <geometry><cylinder radius="0.028" length="0.048"/></geometry>
      <material name="blue"/>
    </visual>
    <collision>
      <origin xyz="-0.0103 0 0.0447" rpy="0 0.43633 0"/>
      <geometry><box size="0.0786 0.0383 0.0264"/></geometry>
    </collision>
  </link>

  <joint name="estop_joint" type="fixed">
    <parent link="base_link"/>
    <child link="estop_link"/>
    <origin xyz="-0.12465 0.23892 0.31127" rpy="1.5708 0 0"/>
  </joint>
  <link name="estop_link">
    <visual>
      <origin xyz="0.002 -0.004 0.005"/>
      <geometry><cylinder radius="0.018" length="0.03"/></geometry>
      <material name="red"/>
    </visual>
    <collision>
      <origin xyz="0.0021 -0.0037 0.0072"/>
      <geometry><cylinder radius="0.0218" length="0.0439"/></geometry>
    </collision>
  </link>

  <!-- Torso -->

  <joint name="torso_fixed_joint" type="fixed">
    <parent link="base_link"/>
    <child link="torso_fixed_link"/>
    <origin xyz="-0.086875 0 0.377425"/>
  </joint>
  <link name="torso_fixed_link">
    <visual>
      <origin xyz="-0.097 0 0.212"/>
      <geometry><box size="0.126 0.17 0.46"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="-0.097 0.085 0.212"/>
      <geometry><cylinder radius="0.063" length="0.46"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="-0.097 -0.085 0.212"/>
      <geometry><cylinder radius="0.063" length="0.46"/></geometry>
      <material name="blue"/>
    </visual>
    <collision>
      <origin xyz="-0.1599 -0.0001 0.2124"/>
      <geometry><box size="0.0174 0.233 0.4625"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0919 0 0.2124"/>
      <geometry><box size="0.1203 0.3113 0.4625"/></geometry>
    </collision>
  </link>

  <joint name="torso_lift_joint" type="prismatic">
    <parent link="base_link"/>
    <child link="torso_lift_link"/>
    <origin xyz="-0.086875 0 0.37743"/>
    <axis xyz="0 0 1"/>
    <limit lower="0" upper="0.38615" velocity="0.1" effort="450"/>
  </joint>
  <link name="torso_lift_link">
    <visual>
      <origin xyz="-0.071 0 0.2775"/>
      <geometry><box size="0.202 0.21 0.495"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.071 0 0.2775"/>
      <geometry><box size="0.082 0.33 0.495"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.112 0.105 0.2775"/>
      <geometry><cylinder radius="0.06" length="0.495"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.112 0.105 0.525"/>
      <geometry><sphere radius="0.06"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.112 -0.105 0.2775"/>
      <geometry><cylinder radius="0.06" length="0.495"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.112 -0.105 0.525"/>
      <geometry><sphere radius="0.06"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.03 0.105 0.2775"/>
      <geometry><cylinder radius="0.06" length="0.495"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.03 0.105 0.525"/>
      <geometry><sphere radius="0.06"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.03 -0.105 0.2775"/>
      <geometry><cylinder radius="0.06" length="0.495"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.03 -0.105 0.525"/>
      <geometry><sphere radius="0.06"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.071 0 0.525"/>
      <geometry><box size="0.082 0.21 0.12"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.112 0 0.525" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.06" length="0.21"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.03 0 0.525" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.06" length="0.21"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.071 0.105 0.525" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.06" length="0.082"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.071 -0.105 0.525" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.06" length="0.082"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="-0.17 0 0.27"/>
      <geometry><box size="0.01 0.15 0.42"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.03 0 0.3"/>
      <geometry><box size="0.008 0.15 0.48"/></geometry>
      <material name="grey"/>
    </visual>
    <visual>
      <origin xyz="0.06 0 0.24"/>
      <geometry><box size="0.12 0.104 0.11"/></geometry>
      <material name="grey"/>
    </visual>
    <visual>
      <origin xyz="0.1195 0 0.24"/>
      <geometry><cylinder radius="0.052" length="0.118"/></geometry>
      <material name="grey"/>
    </visual>
    <visual>
      <origin xyz="0.053 0 0.58"/>
      <geometry><cylinder radius="0.07" length="0.045"/></geometry>
      <material name="grey"/>
    </visual>
    <collision>
      <origin xyz="-0.0737 0.0001 0.2975"/>
      <geometry><box size="0.2235 0.2096 0.5386"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0697 -0.0001 0.2869"/>
      <geometry><box size="0.2044 0.2793 0.5175"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0697 -0.0008 0.3147"/>
      <geometry><box size="0.1802 0.3123 0.5731"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0655 0 0.2961"/>
      <geometry><box size="0.1609 0.3423 0.5359"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0604 -0.0009 0.0336"/>
      <geometry><box size="0.2148 0.2983 0.0107"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0458 -0.0026 0.5354" rpy="0 3.05433 0"/>
      <geometry><cylinder radius="0.1384" length="0.137"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0559 0 0.5813"/>
      <geometry><cylinder radius="0.08" length="0.044"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0785 0 0.2416"/>
      <geometry><box size="0.0826 0.1046 0.1206"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1195 0 0.2416"/>
      <geometry><cylinder radius="0.0525" length="0.1206"/></geometry>
    </collision>
  </link>

  <joint name="bellows_joint" type="prismatic">
    <parent link="torso_lift_link"/>
    <child link="bellows_link"/>
    <axis xyz="0 0 -1"/>
    <limit lower="0" upper="0.4" velocity="0.1" effort="5"/>
  </joint>
  <link name="bellows_link">
    <visual>
      <origin xyz="0.003 0 -0.135"/>
      <geometry><box size="0.07 0.28 0.325"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="-0.0011 0 -0.1349"/>
      <geometry><box size="0.0648 0.2994 0.3274"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0369 0.0001 -0.1349"/>
      <geometry><box size="0.013 0.2505 0.3274"/></geometry>
    </collision>
  </link>

  <joint name="bellows_joint2" type="fixed">
    <parent link="torso_lift_link"/>
    <child link="bellows_link2"/>
  </joint>
  <link name="bellows_link2">
    <visual>
      <origin xyz="0.003 0 -0.135"/>
      <geometry><box size="0.07 0.28 0.325"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="-0.0011 0 -0.1349"/>
      <geometry><box size="0.0648 0.2994 0.3274"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0369 0.0001 -0.1349"/>
      <geometry><box size="0.013 0.2505 0.3274"/></geometry>
    </collision>
  </link>

  <!-- Head -->

  <joint name="head_pan_joint" type="revolute">
    <parent link="torso_lift_link"/>
    <child link="head_pan_link"/>
    <origin xyz="0.053125 0 0.603001418"/>
    <axis xyz="0 0 1"/>
    <limit lower="-1.57" upper="1.57" velocity="1.57" effort="0.32"/>
  </joint>
  <link name="head_pan_link">
    <visual>
      <origin xyz="0.016 0 0.056"/>
      <geometry><cylinder radius="0.135" length="0.1"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.079 0 0.056"/>
      <geometry><box size="0.127 0.27 0.1"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.1425 0.121 0.058" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.054" length="0.032"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.1425 0.139 0.058" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.042" length="0.006"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.1425 -0.121 0.058" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.054" length="0.032"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.1425 -0.139 0.058" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.042" length="0.006"/></geometry>
      <material name="blue"/>
    </visual>
    <collision>
      <origin xyz="-0.063 0.0008 0.075" rpy="0 1.22173 0"/>
      <geometry><box size="0.0111 0.2428 0.0489"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.0536"/>
      <geometry><box size="0.0906 0.2786 0.0926"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0087 0.0001 0.037"/>
      <geometry><cylinder radius="0.1344" length="0.0805"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0645 0 0.0567"/>
      <geometry><box size="0.1566 0.2866 0.1132"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1425 0 0.058" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0555" length="0.2866"/></geometry>
    </collision>
  </link>

  <joint name="head_tilt_joint" type="revolute">
    <parent link="head_pan_link"/>
    <child link="head_tilt_link"/>
    <origin xyz="0.14253 0 0.057999"/>
    <axis xyz="0 1 0"/>
    <limit lower="-0.76" upper="1.45" velocity="1.57" effort="0.68"/>
  </joint>
  <link name="head_tilt_link">
    <visual>
      <origin rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.055" length="0.208"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.03 0 0.0225"/>
      <geometry><box size="0.054 0.15 0.04"/></geometry>
      <material name="black"/>
    </visual>
    <visual>
      <origin xyz="0.03 0.075 0.0225" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.02" length="0.054"/></geometry>
      <material name="black"/>
    </visual>
    <visual>
      <origin xyz="0.03 -0.075 0.0225" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.02" length="0.054"/></geometry>
      <material name="black"/>
    </visual>
    <visual>
      <origin xyz="0.057 0.045 0.0225" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.009" length="0.003"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.057 0.02 0.0225" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.009" length="0.003"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.057 -0.045 0.0225" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.009" length="0.003"/></geometry>
      <material name="blue"/>
    </visual>
    <collision>
      <origin rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.056" length="0.2106"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0273 0 0.0378"/>
      <geometry><box size="0.0524 0.2101 0.035"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0533 0 0.0251"/>
      <geometry><box size="0.004 0.2088 0.0484"/></geometry>
    </collision>
  </link>

  <joint name="head_camera_joint" type="fixed">
    <parent link="head_tilt_link"/>
    <child link="head_camera_link"/>
    <origin xyz="0.055 0 0.0225"/>
  </joint>
  <link name="head_camera_link"/>

  <joint name="head_camera_rgb_joint" type="fixed">
    <parent link="head_camera_link"/>
    <child link="head_camera_rgb_frame"/>
    <origin xyz="0 0.02 0"/>
  </joint>
  <link name="head_camera_rgb_frame"/>

  <joint name="head_camera_rgb_optical_joint" type="fixed">
    <parent link="head_camera_rgb_frame"/>
    <child link="head_camera_rgb_optical_frame"/>
    <origin rpy="-1.570796327 0 -1.570796327"/>
  </joint>
  <link name="head_camera_rgb_optical_frame"/>

  <joint name="head_camera_depth_joint" type="fixed">
    <parent link="head_camera_link"/>
    <child link="head_camera_depth_frame"/>
    <origin xyz="0 0.045 0"/>
  </joint>
  <link name="head_camera_depth_frame"/>

  <joint name="head_camera_depth_optical_joint" type="fixed">
    <parent link="head_camera_depth_frame"/>
    <child link="head_camera_depth_optical_frame"/>
    <origin rpy="-1.570796327 0 -1.570796327"/>
  </joint>
  <link name="head_camera_depth_optical_frame"/>

  <!-- Arm -->

  <joint name="shoulder_pan_joint" type="revolute">
    <parent link="torso_lift_link"/>
    <child link="shoulder_pan_link"/>
    <origin xyz="0.119525 0 0.34858"/>
    <axis xyz="0 0 1"/>
    <limit lower="-1.6056" upper="1.6056" velocity="1.256" effort="33.82"/>
  </joint>
  <link name="shoulder_pan_link">
    <visual>
      <geometry><cylinder radius="0.052" length="0.095"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.058 -0.025 0.03" rpy="0 -0.47 0"/>
      <geometry><box size="0.13 0.06 0.09"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.117 -0.037 0.06" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.06" length="0.073"/></geometry>
      <material name="white"/>
    </visual>
    <collision>
      <origin xyz="0.0095 -0.0025 0.0086"/>
      <geometry><cylinder radius="0.0629" length="0.1138"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0363 -0.0057 0.0241"/>
      <geometry><box size="0.1273 0.0843 0.1183"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0584 -0.0225 0.0412" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0801" length="0.0924"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1056 -0.0312 0.0577" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0726" length="0.0873"/></geometry>
    </collision>
  </link>

  <joint name="shoulder_lift_joint" type="revolute">
    <parent link="shoulder_pan_link"/>
    <child link="shoulder_lift_link"/>
    <origin xyz="0.117 0 0.06"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.221" upper="1.518" velocity="1.454" effort="131.76"/>
  </joint>
  <link name="shoulder_lift_link">
    <visual>
      <origin xyz="0 0.035 0" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.06" length="0.069"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.06 0.018 0" rpy="0 1.5708 -0.3"/>
      <geometry><cylinder radius="0.048" length="0.12"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.14 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.052" length="0.062"/></geometry>
      <material name="blue"/>
    </visual>
    <collision>
      <origin xyz="0.003 0.0296 -0.0003" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0656" length="0.0824"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0398 0.0203 0"/>
      <geometry><box size="0.1285 0.0753 0.1181"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0524 0.0193 -0.0013" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0572" length="0.0965"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.094 0.0116 0.0001" rpy="0 1.5708 2.96706"/>
      <geometry><cylinder radius="0.0596" length="0.1011"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1529 0.0028 0.0001" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.0554" length="0.0388"/></geometry>
    </collision>
  </link>

  <joint name="upperarm_roll_joint" type="continuous">
    <parent link="shoulder_lift_link"/>
    <child link="upperarm_roll_link"/>
    <origin xyz="0.219 0 0"/>
    <axis xyz="1 0 0"/>
    <limit velocity="1.571" effort="76.94"/>
  </joint>
  <link name="upperarm_roll_link">
    <visual>
      <origin xyz="-0.017 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.052" length="0.06"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.065 -0.018 0" rpy="0 1.5708 -0.25"/>
      <geometry><cylinder radius="0.046" length="0.13"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.133 -0.035 0" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.052" length="0.069"/></geometry>
      <material name="white"/>
    </visual>
    <collision>
      <origin xyz="-0.0213 -0.0029 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.0552" length="0.0539"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0322 -0.011 0" rpy="0 1.5708 2.87979"/>
      <geometry><cylinder radius="0.0587" length="0.0849"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0948 -0.0246 0" rpy="0 0 1.48353"/>
      <geometry><box size="0.0923 0.0616 0.1046"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1169 0.0163 0" rpy="0 1.5708 1.309"/>
      <geometry><cylinder radius="0.0485" length="0.01"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1325 -0.0311 0" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0533" length="0.0795"/></geometry>
    </collision>
  </link>

  <joint name="elbow_flex_joint" type="revolute">
    <parent link="upperarm_roll_link"/>
    <child link="elbow_flex_link"/>
    <origin xyz="0.133 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.251" upper="2.251" velocity="1.521" effort="66.18"/>
  </joint>
  <link name="elbow_flex_link">
    <visual>
      <origin xyz="0 0.035 0" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.052" length="0.069"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.06 0.018 0" rpy="0 1.5708 -0.3"/>
      <geometry><cylinder radius="0.046" length="0.12"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.137 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.052" length="0.056"/></geometry>
      <material name="blue"/>
    </visual>
    <collision>
      <origin xyz="0.0004 0.03 0.0003" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0529" length="0.0815"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.047 0.0218 0" rpy="0 0 1.48353"/>
      <geometry><box size="0.0862 0.1199 0.1046"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0533 0.019 0" rpy="0 0 1.309"/>
      <geometry><box size="0.105 0.0741 0.0873"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1206 0.0059 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.0586" length="0.0914"/></geometry>
    </collision>
  </link>

  <joint name="forearm_roll_joint" type="continuous">
    <parent link="elbow_flex_link"/>
    <child link="forearm_roll_link"/>
    <origin xyz="0.197 0 0"/>
    <axis xyz="1 0 0"/>
    <limit velocity="1.571" effort="29.35"/>
  </joint>
  <link name="forearm_roll_link">
    <visual>
      <origin xyz="-0.011 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.052" length="0.04"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.055 -0.036 0" rpy="0 1.5708 -0.5"/>
      <geometry><cylinder radius="0.036" length="0.125"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.1245 -0.071 0" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.052" length="0.032"/></geometry>
      <material name="white"/>
    </visual>
    <collision>
      <origin xyz="-0.0055 -0.0012 0.0001" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.0538" length="0.0537"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0393 -0.0254 0" rpy="0 1.5708 2.70526"/>
      <geometry><cylinder radius="0.0549" length="0.1106"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0857 -0.0471 0" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0449" length="0.0736"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1011 -0.0487 0" rpy="0 1.5708 1.309"/>
      <geometry><cylinder radius="0.0548" length="0.0619"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.123 -0.065 0.0005" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0563" length="0.0447"/></geometry>
    </collision>
  </link>

  <joint name="wrist_flex_joint" type="revolute">
    <parent link="forearm_roll_link"/>
    <child link="wrist_flex_link"/>
    <origin xyz="0.1245 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.16" upper="2.16" velocity="2.268" effort="25.7"/>
  </joint>
  <link name="wrist_flex_link">
    <visual>
      <origin xyz="0 0.006 0" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.052" length="0.119"/></geometry>
      <material name="blue"/>
    </visual>
    <visual>
      <origin xyz="0.058 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.051" length="0.114"/></geometry>
      <material name="blue"/>
    </visual>
    <collision>
      <origin xyz="0.0021 0.0065 0.0001" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.0551" length="0.1216"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.051 0.0049 0"/>
      <geometry><cylinder radius="0.0613" length="0.1046"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0799 0.0034 0.0003"/>
      <geometry><box size="0.0292 0.1144 0.0796"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.104 0.0007 -0.0001" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.0573" length="0.0255"/></geometry>
    </collision>
  </link>

  <joint name="wrist_roll_joint" type="continuous">
    <parent link="wrist_flex_link"/>
    <child link="wrist_roll_link"/>
    <origin xyz="0.1385 0 0"/>
    <axis xyz="1 0 0"/>
    <limit velocity="2.268" effort="7.36"/>
  </joint>
  <link name="wrist_roll_link">
    <visual>
      <origin xyz="-0.007 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.052" length="0.031"/></geometry>
      <material name="white"/>
    </visual>
    <visual>
      <origin xyz="0.014 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.034" length="0.012"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="-0.0046 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.0523" length="0.0374"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.0166 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.0411" length="0.0063"/></geometry>
    </collision>
  </link>

  <!-- Gripper -->

  <joint name="gripper_axis" type="fixed">
    <parent link="wrist_roll_link"/>
    <child link="gripper_link"/>
    <origin xyz="0.16645 0 0"/>
  </joint>
  <link name="gripper_link">
    <visual>
      <origin xyz="-0.093 0 0"/>
      <geometry><box size="0.12 0.118 0.072"/></geometry>
      <material name="grey"/>
    </visual>
    <collision>
      <origin xyz="-0.1189 0.0001 -0.0381"/>
      <geometry><box size="0.068 0.0731 0.0041"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0959 0 0.0015"/>
      <geometry><box size="0.1168 0.1189 0.0768"/></geometry>
    </collision>
    <collision>
      <origin xyz="-0.0904 0 0.0022"/>
      <geometry><box size="0.1174 0.1267 0.0677"/></geometry>
    </collision>
  </link>

  <joint name="l_gripper_finger_joint" type="prismatic">
    <parent link="gripper_link"/>
    <child link="l_gripper_finger_link"/>
    <origin xyz="0 -0.015425 0"/>
    <axis xyz="0 -1 0"/>
    <limit lower="0" upper="0.05" velocity="0.05" effort="60"/>
  </joint>
  <link name="l_gripper_finger_link">
    <visual>
      <origin xyz="0.001 0.0086 0"/>
      <geometry><box size="0.06 0.014 0.026"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.001 0.0086 0"/>
      <geometry><box size="0.0606 0.0149 0.0269"/></geometry>
    </collision>
  </link>

  <joint name="r_gripper_finger_joint" type="prismatic">
    <parent link="gripper_link"/>
    <child link="r_gripper_finger_link"/>
    <origin xyz="0 0.015425 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="0" upper="0.05" velocity="0.05" effort="60"/>
  </joint>
  <link name="r_gripper_finger_link">
    <visual>
      <origin xyz="0.001 -0.0086 0"/>
      <geometry><box size="0.06 0.014 0.026"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.001 -0.0086 0"/>
      <geometry><box size="0.0606 0.0149 0.0269"/></geometry>
    </collision>
  </link>
</robot>
