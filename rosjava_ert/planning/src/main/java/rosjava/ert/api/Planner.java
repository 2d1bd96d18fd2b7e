package rosjava.ert.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.PlannerSettings;

/**
 * Plans proven motions for one robot, and learns from each. Any thread may use it; plans take
 * turns. Keep one for as long as you plan: it grows quicker as it runs.
 *
 * <pre>{@code
 * try (Planner planner = Planner.builder(urdf, srdf).open()) {
 *   Request request = new Request("arm", start).toPose("gripper_link", Pose.at(0.7, 0, 0.9));
 *   if (planner.plan(request) instanceof Motion motion) {
 *     follow(motion);
 *   }
 * }
 * }</pre>
 */
public final class Planner implements AutoCloseable {
  private final RobotModel robot;
  private final ExperienceLibrary library;
  private final MotionPlanner planner;
  private volatile boolean closed;

  private Planner(RobotModel robot, ExperienceLibrary library) {
    this.robot = robot;
    this.library = library;
    planner = new MotionPlanner(robot, library, PlannerSettings.DEFAULT);
  }

  /** Begins with the two files that describe a robot to MoveIt. */
  public static Builder builder(Path urdf, Path srdf) {
    return new Builder(urdf, srdf);
  }

  /**
   * A new map, the caller's to change, of every joint that a start must give. Each is at 0, or in
   * the middle of its range if that leaves out 0.
   */
  public Map<String, Double> initialState() {
    RobotState state = RobotState.initial(robot);
    Map<String, Double> positions = new LinkedHashMap<>();
    robot.movableJoints().stream()
        .filter(Joint::isActive)
        .forEach(joint -> positions.put(joint.name(), state.position(joint.name())));
    return positions;
  }

  /**
   * Plans until there is an answer or the request's time is up.
   *
   * @throws IllegalArgumentException if the request has no goal, an unknown name or a bad value
   * @throws IllegalStateException if the planner is closed
   */
  public Result plan(Request request) {
    return plan(request, () -> false);
  }

  /** The same, but gives up once {@code cancelled} is true. Any thread may ask it, and often. */
  public Result plan(Request request, BooleanSupplier cancelled) {
    if (closed) {
      throw new IllegalStateException("the planner is closed");
    }
    PlanRequest problem = request.toPlanRequest(robot);
    PlanResult result = planner.planWith(problem, request.settings(), cancelled, null);
    if (result instanceof PlanResult.Failed failed) {
      return new Failure(reasonFor(failed), failed.message());
    }
    return new Motion(problem, (PlanResult.Solved) result);
  }

  /** Waits for the plan under way, ends the planner's threads and saves the library. */
  @Override
  public void close() {
    closed = true;
    try (library) {
      planner.close();
    }
  }

  private static Failure.Reason reasonFor(PlanResult.Failed failed) {
    return switch (failed.reason()) {
      case START_OUT_OF_LIMITS, START_IN_COLLISION, START_MOVING, START_VIOLATES_PATH_CONSTRAINTS ->
          Failure.Reason.INVALID_START;
      case GOAL_OUT_OF_LIMITS,
          GOAL_IN_COLLISION,
          GOAL_UNREACHABLE,
          PATH_BLOCKED,
          GOAL_VIOLATES_PATH_CONSTRAINTS ->
          Failure.Reason.INVALID_GOAL;
      case TIMED_OUT -> Failure.Reason.TIMED_OUT;
      case CANCELLED -> Failure.Reason.CANCELLED;
      case GOAL_MALFORMED, TOO_SLOW -> throw new IllegalArgumentException(failed.message());
    };
  }

  /** Collects the files of a planner. */
  public static final class Builder {
    private final Path urdf;
    private final Path srdf;
    private final List<Path> packagePath = new ArrayList<>();
    private @Nullable Path jointLimits;
    private @Nullable Path library;

    private Builder(Path urdf, Path srdf) {
      this.urdf = urdf;
      this.srdf = srdf;
    }

    /** MoveIt's {@code joint_limits.yaml}. Without it the URDF's limits hold. */
    public Builder jointLimits(Path file) {
      jointLimits = file;
      return this;
    }

    /** Adds a folder to search for {@code package://} meshes, before {@code ROS_PACKAGE_PATH}. */
    public Builder packagePath(Path folder) {
      packagePath.add(folder);
      return this;
    }

    /** Keeps experience in this file, which is created if absent. Without it, in memory. */
    public Builder library(Path file) {
      library = file;
      return this;
    }

    /**
     * Loads the robot and warms the planner up, which takes a few seconds.
     *
     * @throws IllegalArgumentException naming the file and the fault, if one cannot be used
     */
    public Planner open() {
      RobotModel robot =
          RobotLoader.load(urdf, srdf, jointLimits, PackagePath.withEnvironment(packagePath));
      var opened =
          new Planner(
              robot,
              library == null ? ExperienceLibrary.inMemory() : ExperienceLibrary.open(library));
      opened.planner.warmUp();
      return opened;
    }
  }
}
