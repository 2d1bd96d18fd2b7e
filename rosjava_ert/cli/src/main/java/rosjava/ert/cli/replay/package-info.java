/**
 * The offline HTML replay. It draws the node's markers, with the scripts among this package's
 * resources; the page loads nothing else.
 */
package rosjava.ert.cli.replay;
