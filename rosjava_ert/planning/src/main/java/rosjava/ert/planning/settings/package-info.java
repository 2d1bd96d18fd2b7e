/**
 * Internal. How a planner works on every request: its effort, and the parameters of its searches.
 */
package rosjava.ert.planning.settings;
