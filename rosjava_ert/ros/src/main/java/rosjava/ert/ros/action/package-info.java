/** The actionlib protocol, both sides, on nothing but a node's public topics. */
package rosjava.ert.ros.action;
