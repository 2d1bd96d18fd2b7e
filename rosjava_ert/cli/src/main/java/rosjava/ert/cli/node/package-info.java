/** The {@code node} command: ties the node's life to the process's. */
package rosjava.ert.cli.node;
