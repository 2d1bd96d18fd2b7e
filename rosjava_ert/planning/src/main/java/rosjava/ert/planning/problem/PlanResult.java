package rosjava.ert.planning.problem;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.LeastClearance;
import rosjava.ert.planning.trajectory.Trajectory;

/** How a request ended. */
public sealed interface PlanResult {
  Effort effort();

  /**
   * A proven trajectory. It begins at the start state's own values, whole turns included.
   *
   * @param winner what found the path: a {@link PlannerId#label}, or "Direct" for a straight motion
   * @param experience of those that the winner was given, the one that did most for it
   * @param goalStates the group's configurations that the search set out with; not to be written to
   */
  record Solved(
      Trajectory trajectory,
      String winner,
      Optional<Experience> experience,
      List<double[]> goalStates,
      Effort effort)
      implements PlanResult {
    /** For a search that knew only the goal that it reached. */
    public Solved(
        Trajectory trajectory, String winner, Optional<Experience> experience, Effort effort) {
      this(trajectory, winner, experience, List.of(trajectory.last().positions()), effort);
    }

    /** Measures the motion's {@link LeastClearance}, which is no part of the planning time. */
    public double clearanceIn(PlanRequest request) {
      return LeastClearance.of(request.scene(), request.group(), trajectory);
    }
  }

  /**
   * No trajectory; the message gives the names and values behind it.
   *
   * @param blocked the start or goal state that is in collision, if that is the reason
   */
  record Failed(Reason reason, String message, Effort effort, Optional<RobotState> blocked)
      implements PlanResult {
    public Failed(Reason reason, String message, Effort effort) {
      this(reason, message, effort, Optional.empty());
    }
  }

  /** Why there is no trajectory. */
  enum Reason {
    START_OUT_OF_LIMITS,
    START_IN_COLLISION,
    START_VIOLATES_PATH_CONSTRAINTS,
    /** No goal, an unknown joint, a value that is not finite, or ranges that cannot all hold. */
    GOAL_MALFORMED,
    GOAL_OUT_OF_LIMITS,
    GOAL_IN_COLLISION,
    /** Inverse kinematics found no state that meets the goal. */
    GOAL_UNREACHABLE,
    GOAL_VIOLATES_PATH_CONSTRAINTS,
    /** A motion that must keep its shape touches something, or breaks a path constraint. */
    PATH_BLOCKED,
    /** A motion that must begin at rest was asked for from a moving state. */
    START_MOVING,
    /** The scaling factors are so small that the motion would all but never end. */
    TOO_SLOW,
    TIMED_OUT,
    CANCELLED
  }

  /**
   * Where the time went, from when the request was handed over. A stage that ran again after a
   * failed proof counts each time.
   *
   * @param prepare the scene, the start and the goal states
   * @param explore recalling experiences and racing the searches
   * @param shorten optimising, further searches included; or else shortening the path
   * @param prove the proof, and mending what it refuses
   */
  record Effort(
      Duration prepare, Duration explore, Duration shorten, Duration time, Duration prove) {
    /** Up to a path: preparation and all search. */
    public Duration search() {
      return prepare.plus(explore);
    }

    /** Up to the proven, timed trajectory. */
    public Duration total() {
      return search().plus(shorten).plus(time).plus(prove);
    }
  }
}
