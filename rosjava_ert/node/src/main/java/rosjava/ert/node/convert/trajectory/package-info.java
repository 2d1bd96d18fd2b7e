/** Trajectory messages, in both directions. */
package rosjava.ert.node.convert.trajectory;
