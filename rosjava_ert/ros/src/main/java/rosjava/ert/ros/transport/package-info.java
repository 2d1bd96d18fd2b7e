/**
 * Moves bytes: TCPROS frames and HTTP bodies. The only package that imports Netty; it hands out
 * arrays, never a {@code ByteBuf}, and runs its callers' code only on executors that they supply.
 */
package rosjava.ert.ros.transport;
