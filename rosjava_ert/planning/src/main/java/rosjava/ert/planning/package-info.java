/**
 * Internal. The way in: {@link rosjava.ert.planning.MotionPlanner} takes a request through the
 * rooms below, in the one method {@code PlanningPipeline.solve}. Knows nothing of ROS.
 */
package rosjava.ert.planning;
