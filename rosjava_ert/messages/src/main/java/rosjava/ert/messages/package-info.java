/**
 * The ROS types that the product speaks. The records in the packages below are generated from
 * {@code src/main/definitions}. Knows nothing of planning or of any connection.
 */
package rosjava.ert.messages;
