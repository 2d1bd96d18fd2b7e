/**
 * Internal. Tree search: ERT, ERTConnect and RRT-Connect. Uses the joint space and the filter;
 * knows nothing of storage or timing.
 */
package rosjava.ert.planning.search;
