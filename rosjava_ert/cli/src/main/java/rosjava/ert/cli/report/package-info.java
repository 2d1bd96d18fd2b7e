/** Turns measured queries into an HTML report and a log for OMPL's tools. Knows no planner. */
package rosjava.ert.cli.report;
