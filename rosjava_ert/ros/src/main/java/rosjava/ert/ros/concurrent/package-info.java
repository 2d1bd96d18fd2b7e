/** The threads on which handlers run. Knows nothing of ROS or of Netty. */
package rosjava.ert.ros.concurrent;
