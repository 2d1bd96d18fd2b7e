/**
 * Internal. Collision tests, in three rooms: {@code exact} geometry, the {@code proof} that rests
 * on it, and the quick {@code filter} that the search uses. Knows no planner.
 */
package rosjava.ert.planning.collision;
