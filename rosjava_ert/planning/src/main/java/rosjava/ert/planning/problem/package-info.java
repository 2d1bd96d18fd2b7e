/**
 * Internal. What is asked, and what comes of it: requests, goals, limits, results and failures.
 * Values only; nothing here plans.
 */
package rosjava.ert.planning.problem;
