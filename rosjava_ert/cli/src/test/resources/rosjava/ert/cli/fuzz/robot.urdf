<?xml version="1.0" encoding="UTF-8"?>
<robot name="crane">
  <link name="base"><collision><geometry><box size="1 2 .3"/></geometry></collision></link>
  <link name="mast">
    <visual><geometry><sphere radius="1"/></geometry></visual>
    <collision><origin xyz="0 0 .5"/><geometry><cylinder length="1" radius=".1"/></geometry></collision>
    <collision><geometry><sphere radius="2E-1"/></geometry></collision>
  </link>
  <link name="boom"><collision><geometry><mesh filename="package://fuzz/plate.obj" scale="1 2 1"/></geometry></collision></link>
  <link name="hook"/><link name="jaw"/><link name="cab"/>
  <joint name="slew" type="continuous"><parent link="base"/><child link="mast"/><axis xyz="0 0 2"/></joint>
  <joint name="luff" type="revolute"><parent link="mast"/><child link="boom"/>
    <origin xyz="0 0 1" rpy="0 0 1.57"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" velocity="2"/><safety_controller soft_upper_limit="0.9"/></joint>
  <joint name="reach" type="prismatic"><parent link="boom"/><child link="hook"/><limit upper="3" velocity="0.5"/></joint>
  <joint name="grip" type="prismatic"><parent link="hook"/><child link="jaw"/>
    <limit upper="9" velocity="1"/><mimic joint="reach" multiplier="2" offset="1"/></joint>
  <joint name="bolts" type="fixed"><parent link="mast"/><child link="cab"/></joint>
</robot>
