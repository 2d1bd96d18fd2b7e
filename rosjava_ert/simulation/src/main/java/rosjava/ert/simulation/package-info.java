/**
 * A simulated Fetch on ROS topics. It takes joint names and limits from the robot model, but shares
 * no trajectory code with the planner, so that it is a second opinion on what a plan does.
 */
package rosjava.ert.simulation;
