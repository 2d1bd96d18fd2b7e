/**
 * Internal. From a path to a proven trajectory: shortening, blending, timing and the proof. Uses
 * collision; knows no planner.
 */
package rosjava.ert.planning.trajectory;
