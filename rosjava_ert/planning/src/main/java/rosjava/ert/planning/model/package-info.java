/**
 * Internal. A robot's links, joints, groups and states, and paths in joint space. Uses geometry.
 */
package rosjava.ert.planning.model;
