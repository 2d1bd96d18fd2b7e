/** Internal. Sharing work between threads, and taking turns. */
package rosjava.ert.planning.threads;
