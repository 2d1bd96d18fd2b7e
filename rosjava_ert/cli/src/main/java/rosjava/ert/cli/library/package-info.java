/**
 * What {@code ert library} reads, writes and prints. Uses the experience package and the text
 * readers; knows nothing of the command line.
 */
package rosjava.ert.cli.library;
