/** The demo: a master, the node, a simulated Fetch and a client in one process. */
package rosjava.ert.cli.demo;
