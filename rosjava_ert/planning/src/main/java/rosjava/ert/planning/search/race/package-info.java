/** Internal. Chooses the searches for a request, and races them on two threads. */
package rosjava.ert.planning.search.race;
