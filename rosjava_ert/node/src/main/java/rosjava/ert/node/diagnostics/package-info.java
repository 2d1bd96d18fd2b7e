/** The node's health, on {@code /diagnostics}. Reads the other parts and changes none of them. */
package rosjava.ert.node.diagnostics;
