/**
 * Translates between MoveIt's messages and the planning library's values, and refuses by name what
 * the planner cannot honour. Pure functions over immutable values: no connections, threads or
 * files.
 */
package rosjava.ert.node.convert;
