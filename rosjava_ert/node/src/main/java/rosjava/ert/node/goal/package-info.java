/**
 * A goal's life: {@link rosjava.ert.node.goal.GoalRunner} has its task planned, executed and, if
 * need be, planned again. Uses the planner, the monitors and the executor.
 */
package rosjava.ert.node.goal;
