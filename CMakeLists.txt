# Makes the clone a member of a catkin workspace. It runs from the source space: scripts/ert builds
# the Java code with Maven when that is needed.
cmake_minimum_required(VERSION 3.10)
project(rosjava_ert NONE)

find_package(catkin REQUIRED)
catkin_package()
