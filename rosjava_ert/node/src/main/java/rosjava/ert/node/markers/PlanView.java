package rosjava.ert.node.markers;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.search.Mapping;
import rosjava.ert.planning.search.TreeRecord;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * What came of one request, as it is drawn. Making one costs next to nothing: all else is derived
 * when somebody looks.
 *
 * @param start the scene, with the robot at the start
 * @param moves each begins where the one before it ends; none if the request failed
 * @param result the planner's, if the request was for one free motion
 * @param remark what to say of a request that has no such result
 * @param replaced what was left of the motion that this one takes the place of
 */
public record PlanView(
    MoveItScene start,
    Group group,
    List<Move> moves,
    Optional<PlanResult> result,
    String remark,
    Optional<TreeRecord> growth,
    Optional<Trajectory> replaced) {
  /** In radians or metres. */
  private static final double ARRIVED = 0.005;

  /** A motion, and the change to the scene at its end, such as an object that is taken. */
  public record Move(Trajectory trajectory, Optional<PlanningScene> then) {
    public Move(Trajectory trajectory) {
      this(trajectory, Optional.empty());
    }
  }

  /** A motion, and the scene in which it begins. */
  public record Leg(MoveItScene scene, Trajectory trajectory) {
    /** The robot at one of the trajectory's points. */
    public RobotState at(Waypoint point) {
      return scene.scene().state().with(trajectory.jointNames(), point.positions());
    }
  }

  /**
   * The experience that led to a plan.
   *
   * @param mapped as it was laid onto this problem; empty if the winner does not map experiences
   */
  public record Recall(String label, List<double[]> stored, List<double[]> mapped) {}

  /** A request for one free motion. */
  public static PlanView of(
      MoveItScene scene, PlanRequest request, PlanResult result, @Nullable TreeRecord growth) {
    List<Move> moves =
        result instanceof PlanResult.Solved solved
            ? List.of(new Move(solved.trajectory()))
            : List.of();
    return new PlanView(
        scene.withScene(request.scene()),
        request.group(),
        moves,
        Optional.of(result),
        "",
        Optional.ofNullable(growth),
        Optional.empty());
  }

  /** A pick, a place or a Cartesian path. */
  public static PlanView of(MoveItScene start, Group group, List<Move> moves, String remark) {
    return new PlanView(
        start, group, moves, Optional.empty(), remark, Optional.empty(), Optional.empty());
  }

  /** A request that was not understood. */
  public static PlanView refused(MoveItScene scene, String cause) {
    return of(scene, new Group("", List.of()), List.of(), cause);
  }

  public PlanView replacing(Optional<Trajectory> motion) {
    return new PlanView(start, group, moves, result, remark, growth, motion);
  }

  /** One line on how the request ended. */
  public String caption() {
    if (result.orElse(null) instanceof PlanResult.Solved solved) {
      return String.format(
          Locale.ROOT,
          "%s: a motion of %.1f s, planned in %.1f ms",
          solved.winner(),
          solved.trajectory().duration(),
          solved.effort().total().toNanos() / 1e6);
    }
    return result.orElse(null) instanceof PlanResult.Failed failed ? failed.message() : remark;
  }

  public List<Leg> legs() {
    List<Leg> legs = new ArrayList<>();
    MoveItScene scene = start;
    for (Move move : moves) {
      var leg = new Leg(scene, move.trajectory);
      legs.add(leg);
      MoveItScene arrived =
          scene.withScene(scene.scene().withState(leg.at(move.trajectory.last())));
      scene = move.then.map(diff -> SceneEdit.apply(arrived, diff).result()).orElse(arrived);
    }
    return legs;
  }

  public Optional<Recall> recall() {
    if (!(result.orElse(null) instanceof PlanResult.Solved solved)) {
      return Optional.empty();
    }
    boolean maps = solved.winner().startsWith(PlannerId.ERT.label());
    return solved
        .experience()
        .map(
            used ->
                new Recall(
                    used.label(),
                    used.path().points(),
                    maps ? mapped(used.path(), solved) : List.of()));
  }

  private List<double[]> mapped(JointPath experience, PlanResult.Solved plan) {
    double[] from = plan.trajectory().first().positions();
    return Mapping.of(experience, new JointSpace(group), from, plan.goalStates()).points();
  }

  /** Whether a robot stands where the last move ends. */
  boolean endsAt(RobotState state) {
    if (moves.isEmpty()) {
      return false;
    }
    Trajectory last = moves.get(moves.size() - 1).trajectory;
    double[] goal = last.last().positions();
    double[] now = state.positions(last.jointNames());
    return IntStream.range(0, goal.length)
        .allMatch(j -> Math.abs(JointSpace.wrap(now[j] - goal[j])) < ARRIVED);
  }
}
