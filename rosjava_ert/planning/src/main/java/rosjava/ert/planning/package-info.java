/**
 * Internal. The way in: {@link rosjava.ert.planning.MotionPlanner} takes a request through search,
 * timing and proof. Uses every package below it; knows nothing of ROS.
 */
package rosjava.ert.planning;
