/** Keeps the manual true: its links resolve, and its tutorials work as they are printed. */
package rosjava.ert.cli.manual;
