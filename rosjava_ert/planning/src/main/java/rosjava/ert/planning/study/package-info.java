/**
 * Internal. Runs one search alone on one problem, for the paper's study. No request passes through
 * here.
 */
package rosjava.ert.planning.study;
