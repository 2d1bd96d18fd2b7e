/** The commands of {@code scripts/ert}. May use every other module; nothing uses it. */
package rosjava.ert.cli;
