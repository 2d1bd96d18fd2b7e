/**
 * Moves the robot: proves a trajectory against the measured state, hands it to a controller,
 * watches the motion and brakes it if need be. The only package that talks to controllers.
 */
package rosjava.ert.node.execution;
