/** Joins Logback to ROS's logging topic and services. The only package that imports Logback. */
package rosjava.ert.ros.logging;
