/**
 * Tries every parser of ours on input that is mangled ({@code Fuzz}) or huge ({@code InputLimits}).
 */
package rosjava.ert.cli.fuzz;
