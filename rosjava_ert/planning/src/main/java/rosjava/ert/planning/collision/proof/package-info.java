/**
 * Internal. Which bodies can meet while a group moves, and the proof that they do not, by bounds on
 * how far any point travels. Uses the exact tests, and nothing of the filter.
 */
package rosjava.ert.planning.collision.proof;
