/**
 * Moves the robot: proves a trajectory against the measured state, hands it to a
 * FollowJointTrajectory controller and watches the motion. The only package that talks to
 * controllers.
 */
package rosjava.ert.node.execution;
