/**
 * Internal. From a path to a quick, wide motion: a B-spline whose control points and duration are
 * optimised together. Uses collision, constraint and trajectory; knows no search and no library,
 * and proves nothing.
 */
package rosjava.ert.planning.optimise;
