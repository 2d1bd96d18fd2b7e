/** Turns the goals of {@code pickup} and {@code place} into the planner's problems. */
package rosjava.ert.node.convert.manipulation;
