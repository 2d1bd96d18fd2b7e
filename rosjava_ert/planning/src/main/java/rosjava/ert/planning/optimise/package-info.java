/**
 * Internal. From a path to a quick, wide motion: several B-splines whose control points and
 * duration are optimised side by side, or at the least effort the path as it was found.
 */
package rosjava.ert.planning.optimise;
