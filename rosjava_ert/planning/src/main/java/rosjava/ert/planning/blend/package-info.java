/**
 * Internal. Joins two motions without the stop between them, and proves the join. Uses trajectories
 * and collision; knows no request and no search.
 */
package rosjava.ert.planning.blend;
