/** A small ROS master with a parameter server. Uses XML-RPC and names; knows no node's insides. */
package rosjava.ert.ros.master;
