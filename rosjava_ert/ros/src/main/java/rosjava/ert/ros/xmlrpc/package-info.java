/**
 * XML-RPC as ROS uses it. Values are {@code String}, {@code Integer}, {@code Long}, {@code Double},
 * {@code Boolean}, {@code byte[]}, {@code LocalDateTime}, {@code List} and {@code Map}. Uses the
 * transport; knows nothing of nodes or topics.
 */
package rosjava.ert.ros.xmlrpc;
