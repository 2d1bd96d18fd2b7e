/** The rules for ROS names, which nodes and the master share. Uses the JDK only. */
package rosjava.ert.ros.graph;
