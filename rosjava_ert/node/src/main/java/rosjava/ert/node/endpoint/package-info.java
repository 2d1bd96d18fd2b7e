/**
 * move_group's services, actions and topics: one class for each, over a shared {@link Context}. An
 * endpoint decodes, calls the monitors, the planner or the executor, and encodes.
 */
package rosjava.ert.node.endpoint;
