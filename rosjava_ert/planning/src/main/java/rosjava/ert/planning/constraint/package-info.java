/**
 * Internal. Constraints on links and joints: whether a state keeps them, the nearest state that
 * does, and the proof that a whole motion does. Uses kinematics; knows nothing of scenes.
 */
package rosjava.ert.planning.constraint;
