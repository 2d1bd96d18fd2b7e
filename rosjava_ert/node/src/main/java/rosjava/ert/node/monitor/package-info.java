/**
 * What the node knows of the robot and its surroundings, kept up to date from messages. Any thread
 * may use these classes. Subscribes to nothing itself, and neither plans nor moves the robot.
 */
package rosjava.ert.node.monitor;
