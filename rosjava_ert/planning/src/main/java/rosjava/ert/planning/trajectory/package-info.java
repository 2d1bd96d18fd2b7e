/**
 * Internal. From a path to a proven trajectory: shortening, blending, timing, the proof, and the
 * measure of its clearance. Uses collision; knows no planner.
 */
package rosjava.ert.planning.trajectory;
