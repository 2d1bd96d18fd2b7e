/**
 * Internal. Collision tests on a scene: quick sampled ones for the search, in {@link
 * rosjava.ert.planning.collision.MotionChecker}, and exact ones for the proof, in {@link
 * rosjava.ert.planning.collision.Prover}. Knows no planner.
 */
package rosjava.ert.planning.collision;
