/**
 * What generated messages are written against: types, wire layouts and the ROS 1 serialisation of
 * primitives. Uses the JDK only; knows nothing of Netty or of any connection.
 */
package rosjava.ert.ros.message;
