/**
 * Internal. Text as people save it: its encodings, its numbers and its YAML, each read in one place
 * and within fixed limits. Reads files, and knows nothing of robots or ROS. The only package that
 * uses SnakeYAML.
 */
package rosjava.ert.text;
