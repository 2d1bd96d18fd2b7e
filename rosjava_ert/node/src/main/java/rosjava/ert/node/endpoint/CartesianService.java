package rosjava.ert.node.endpoint;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.GetCartesianPath;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.request.KinematicsRequests;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.markers.PlanView;
import rosjava.ert.planning.cartesian.CartesianPath;
import rosjava.ert.planning.cartesian.CartesianPlanner;
import rosjava.ert.planning.cartesian.CartesianRequest;

/** The service {@code compute_cartesian_path}. As in MoveIt, any fraction counts as success. */
public record CartesianService(MoveGroupContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(CartesianService.class);
  private static final String NAME = "compute_cartesian_path";

  public void advertise() {
    context.node().newCancellableServiceServer(NAME, GetCartesianPath.TYPE, this::answer);
  }

  private GetCartesianPath.Response answer(
      GetCartesianPath.Request call, BooleanSupplier cancelled) {
    try {
      MoveItScene scene = context.sceneFor(call.avoidCollisions());
      return follow(
          context.planning().decode(scene, () -> KinematicsRequests.cartesian(call, scene)),
          scene,
          cancelled);
    } catch (IllegalArgumentException e) {
      LOG.warn("{}: {}", NAME, e.getMessage());
      int code = e instanceof Refusal refusal ? refusal.code() : MoveItErrorCodes.FAILURE;
      return new GetCartesianPath.Response(
          RobotState.DEFAULT, RobotTrajectory.DEFAULT, 0, new MoveItErrorCodes(code));
    }
  }

  private GetCartesianPath.Response follow(
      CartesianRequest request, MoveItScene scene, BooleanSupplier cancelled) {
    CartesianPath path = CartesianPlanner.plan(request, cancelled);
    path.obstacle()
        .ifPresent(
            cause -> LOG.warn("{}: stops at {} %: {}", NAME, (int) (100 * path.fraction()), cause));
    RobotState start = RobotStates.toMessage(request.scene());
    Optional<RobotTrajectory> solution =
        path.trajectory().map(t -> Trajectories.toMessage(t, context.robot()));
    solution.ifPresent(trajectory -> context.planning().show(start, List.of(trajectory)));
    List<PlanView.Move> moves = path.trajectory().map(PlanView.Move::new).stream().toList();
    String remark = path.obstacle().orElse("");
    context
        .planning()
        .markers()
        .show(PlanView.of(scene.withScene(request.scene()), request.group(), moves, remark));
    return new GetCartesianPath.Response(
        start,
        solution.orElse(RobotTrajectory.DEFAULT),
        path.fraction(),
        Outcome.SUCCESS.errorCode());
  }
}
