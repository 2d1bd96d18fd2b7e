/**
 * Internal. Pick and place, put together from inverse kinematics, straight lines and free motions.
 * Uses the planners through their public entry points; knows nothing of ROS.
 */
package rosjava.ert.planning.manipulation;
