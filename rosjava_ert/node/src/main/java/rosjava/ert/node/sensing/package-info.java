/**
 * Builds the scene's occupancy map from point clouds and depth images. Subscribes to the sensors'
 * topics, and changes the scene only through its monitor.
 */
package rosjava.ert.node.sensing;
