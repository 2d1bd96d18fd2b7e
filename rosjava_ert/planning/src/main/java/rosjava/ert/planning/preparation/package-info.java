/**
 * Internal. Makes a request ready to search: checks its start, turns its goals into states by
 * inverse kinematics, and builds its tests. Knows no search.
 */
package rosjava.ert.planning.preparation;
