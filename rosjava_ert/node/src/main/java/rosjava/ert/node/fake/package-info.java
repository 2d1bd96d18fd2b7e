/**
 * Fake execution: controllers inside the node that move a robot which exists only there. They have
 * private names, so the executor treats them as any others and yet can reach no real one.
 */
package rosjava.ert.node.fake;
