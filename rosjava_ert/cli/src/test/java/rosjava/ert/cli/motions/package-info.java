/** Measurements in real time: the node moves a simulated Fetch, and the referee judges that. */
package rosjava.ert.cli.motions;
