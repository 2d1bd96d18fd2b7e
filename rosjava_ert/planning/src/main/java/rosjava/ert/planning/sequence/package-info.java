/**
 * Internal. Chains of motions, with their corners blended. Uses the planners through their public
 * entry points; knows nothing of ROS.
 */
package rosjava.ert.planning.sequence;
