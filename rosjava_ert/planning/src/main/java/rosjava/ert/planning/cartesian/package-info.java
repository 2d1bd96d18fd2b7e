/**
 * Internal. Motions that keep a shape, and so need no search: Cartesian paths, PTP, LIN and CIRC,
 * and lifting a load off its support.
 */
package rosjava.ert.planning.cartesian;
