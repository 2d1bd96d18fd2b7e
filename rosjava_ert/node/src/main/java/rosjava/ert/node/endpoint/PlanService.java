package rosjava.ert.node.endpoint;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.GetMotionPlan;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MotionPlanResponse;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.goal.PlanReply;

/** The service {@code plan_kinematic_path}. */
public record PlanService(MoveGroupContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(PlanService.class);
  private static final String NAME = "plan_kinematic_path";

  public void advertise() {
    context.node().newCancellableServiceServer(NAME, GetMotionPlan.TYPE, this::answer);
  }

  private GetMotionPlan.Response answer(GetMotionPlan.Request call, BooleanSupplier cancelled) {
    MotionPlanRequest request = call.motionPlanRequest();
    PlanReply plan = plan(request, cancelled);
    if (!plan.outcome().isSuccess()) {
      LOG.warn("{}: {}", NAME, plan.outcome().message());
    }
    return new GetMotionPlan.Response(
        new MotionPlanResponse(
            plan.startMessage(),
            request.groupName(),
            plan.trajectoryMessage(),
            plan.seconds(),
            plan.outcome().errorCode()));
  }

  private PlanReply plan(MotionPlanRequest request, BooleanSupplier cancelled) {
    try {
      if (request.startState().isDiff()) {
        context.planning().awaitStartState(request);
      }
      return context.planning().plan(request, context.upToDateScene(), Optional.empty(), cancelled);
    } catch (Refusal refusal) {
      return PlanReply.failed(refusal.outcome(), 0);
    }
  }
}
