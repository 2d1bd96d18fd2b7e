/**
 * Internal. The library of solved and taught paths: an index in memory for the planners, and an
 * SQLite file behind it. Uses the model package; knows nothing of scenes, collisions or how a path
 * is used.
 */
package rosjava.ert.planning.experience;
