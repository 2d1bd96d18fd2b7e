package rosjava.ert.ros.action;

import java.util.Optional;

/**
 * How a goal ended, as its client saw it.
 *
 * @param text the server's explanation, or why the goal was lost
 * @param result absent only if the goal was lost
 */
public record GoalOutcome<R>(GoalState state, String text, Optional<R> result) {}
