/**
 * Internal. Immutable snapshots of the robot, its load and its surroundings. Uses the model and
 * anchors.
 */
package rosjava.ert.planning.scene;
