/**
 * Translates between MoveIt's messages and the planner's values, in a package for each subject, and
 * refuses by name what cannot be honoured. This one has what they all share. No connections or
 * threads.
 */
package rosjava.ert.node.convert;
