/**
 * Draws the scene and the plans as markers for stock rviz. It reads immutable values, on a thread
 * of its own, and changes nothing.
 */
package rosjava.ert.node.markers;
