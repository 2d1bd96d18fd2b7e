/** Turns requests for plans, kinematics and validity into the planner's problems. */
package rosjava.ert.node.convert.request;
