/**
 * Internal. Builds a robot model from its URDF, SRDF, joint limits and meshes; start at {@link
 * rosjava.ert.planning.description.RobotLoader}. Uses the geometry and model packages and reads
 * files. It knows no robot by name and opens no network connection.
 */
package rosjava.ert.planning.description;
