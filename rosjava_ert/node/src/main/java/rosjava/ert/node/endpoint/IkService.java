package rosjava.ert.node.endpoint;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import rosjava.ert.messages.moveit_msgs.GetPositionIK;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PositionIKRequest;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.request.KinematicsRequests;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.planning.preparation.InverseKinematics;
import rosjava.ert.planning.scene.Scene;

/** The service {@code compute_ik}. */
public record IkService(MoveGroupContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(IkService.class);
  private static final String NAME = "compute_ik";
  private static final Duration DEFAULT_TIMEOUT = Duration.ofMillis(5);

  /**
   * A few milliseconds' worth. They are made whatever the clock says, so a busy machine loses no
   * solution.
   */
  private static final int LEAST_TRIES = 100;

  public void advertise() {
    context.node().newCancellableServiceServer(NAME, GetPositionIK.TYPE, this::answer);
  }

  private GetPositionIK.Response answer(GetPositionIK.Request call, BooleanSupplier cancelled) {
    try {
      return new GetPositionIK.Response(
          solve(call.ikRequest(), cancelled), Outcome.SUCCESS.errorCode());
    } catch (Refusal refusal) {
      // Clients ask about many poses to learn which are in reach, so that answer is no warning.
      LOG.atLevel(refusal.code() == MoveItErrorCodes.NO_IK_SOLUTION ? Level.INFO : Level.WARN)
          .log("{}: {}", NAME, refusal.getMessage());
      return new GetPositionIK.Response(RobotState.DEFAULT, refusal.outcome().errorCode());
    }
  }

  private RobotState solve(PositionIKRequest request, BooleanSupplier cancelled) {
    var problem = KinematicsRequests.inverse(request, context.sceneFor(request.avoidCollisions()));
    long nanos = request.timeout().toNanos();
    Duration timeout = nanos > 0 ? Duration.ofNanos(nanos) : DEFAULT_TIMEOUT;
    InverseKinematics solver = problem.solver();
    double[] solution =
        solver
            .next(LEAST_TRIES, timeout, cancelled)
            .orElseThrow(
                () -> new Refusal(MoveItErrorCodes.NO_IK_SOLUTION, solver.explainFailure()));
    Scene seed = problem.scene();
    return RobotStates.toMessage(
        seed.withAttached(List.of())
            .withState(seed.state().with(problem.group().jointNames(), solution)));
  }
}
