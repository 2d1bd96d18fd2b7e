/**
 * Internal. Where one link is as seen from another, and which joint move changes that. Uses the
 * model; knows nothing of scenes or collisions.
 */
package rosjava.ert.planning.kinematics;
