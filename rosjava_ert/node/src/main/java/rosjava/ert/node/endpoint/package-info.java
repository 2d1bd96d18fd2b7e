/**
 * move_group's services, actions and topics: one thin class for each. It decodes, calls the
 * monitors or the classes in {@code goal}, and encodes.
 */
package rosjava.ert.node.endpoint;
