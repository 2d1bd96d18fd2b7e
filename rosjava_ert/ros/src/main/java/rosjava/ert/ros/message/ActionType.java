package rosjava.ert.ros.message;

/**
 * A ROS action type. The envelopes that travel on its topics ({@code ...ActionGoal} and so on) are
 * derived from these three parts, layout by layout.
 *
 * @param name without the suffix {@code Action}, such as {@code moveit_msgs/MoveGroup}
 */
public record ActionType<G, R, F>(
    String name, MessageType<G> goal, MessageType<R> result, MessageType<F> feedback) {}
