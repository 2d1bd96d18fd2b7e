/**
 * Internal. Tree search, and the race between two searches. Uses the joint space and the motion
 * checker; knows nothing of scenes, storage or timing.
 */
package rosjava.ert.planning.search;
