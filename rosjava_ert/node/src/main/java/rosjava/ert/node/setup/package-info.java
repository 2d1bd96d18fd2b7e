/**
 * Where the node's robot and settings come from: the parameter server, a MoveIt configuration
 * package or our own files; and {@code doctor}'s checks of them. Serves no endpoint, and moves
 * nothing.
 */
package rosjava.ert.node.setup;
