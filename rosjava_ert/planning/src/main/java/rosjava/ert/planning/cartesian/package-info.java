/**
 * Internal. Lines and arcs of a tool: their geometry, the joint states that follow them, and their
 * timing. Uses constraints and trajectories; knows no request and no search.
 */
package rosjava.ert.planning.cartesian;
