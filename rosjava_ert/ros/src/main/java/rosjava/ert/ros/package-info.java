/**
 * A ROS 1 node: start at {@link rosjava.ert.ros.Node}. Topics, services, parameters and time, built
 * on the transport and XML-RPC packages. Knows no robot and imports nothing of Netty.
 */
package rosjava.ert.ros;
