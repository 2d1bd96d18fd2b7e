/** Joins Logback to ROS's logging topic and services. */
package rosjava.ert.ros.logging;
