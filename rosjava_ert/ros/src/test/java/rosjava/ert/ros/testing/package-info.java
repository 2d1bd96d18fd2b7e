/** Runs real ROS beside a test. Other modules get this package as the test-jar of ert-ros. */
package rosjava.ert.ros.testing;
