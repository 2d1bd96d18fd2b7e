/**
 * Internal. Quick tests for the search and the optimiser, on balls, grids and trees of boxes. They
 * sample, and so may be wrong; only the proof is final.
 */
package rosjava.ert.planning.collision.filter;
