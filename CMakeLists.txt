# Makes the clone a member of a catkin workspace. Maven does the building, in the source folder,
# which is also where the devel space runs it. The install space gets a copy that needs no sources.
cmake_minimum_required(VERSION 3.10)
project(rosjava_ert NONE)

find_package(catkin REQUIRED)
catkin_package()

set(stage "${CMAKE_CURRENT_BINARY_DIR}/stage")
add_custom_target(${PROJECT_NAME}_java ALL
  COMMAND "${CMAKE_COMMAND}" -E remove_directory "${stage}"
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/scripts/package" --tree "${stage}"
  VERBATIM)

install(DIRECTORY "${stage}/${PROJECT_NAME}/"
  DESTINATION ${CATKIN_PACKAGE_SHARE_DESTINATION}
  USE_SOURCE_PERMISSIONS)
