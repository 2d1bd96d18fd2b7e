/**
 * Internal. The hot loops: short methods over flat arrays that allocate nothing. The only package
 * that uses the Vector API; knows nothing of robots or scenes.
 */
package rosjava.ert.kernels;
