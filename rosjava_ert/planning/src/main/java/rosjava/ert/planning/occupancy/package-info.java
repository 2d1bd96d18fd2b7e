/**
 * Internal. Occupancy maps: built from depth points, and kept clear of the objects that a scene
 * knows. Uses scenes and the collision package's regions; knows nothing of ROS.
 */
package rosjava.ert.planning.occupancy;
