package rosjava.ert.node.endpoint;

import java.util.function.Function;
import rosjava.ert.messages.moveit_msgs.GetPlannerParams;
import rosjava.ert.messages.moveit_msgs.QueryPlannerInterfaces;
import rosjava.ert.messages.moveit_msgs.SetPlannerParams;
import rosjava.ert.node.convert.request.PlannerConfigs;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ServiceException;

/**
 * The services {@code query_planner_interface}, {@code get_planner_params} and {@code
 * set_planner_params}.
 */
public record PlannerServices(MoveGroupContext context) {
  public void advertise() {
    Node node = context.node();
    PlannerConfigs configs = context.planning().configs();
    node.newServiceServer(
        "query_planner_interface",
        QueryPlannerInterfaces.TYPE,
        call -> new QueryPlannerInterfaces.Response(configs.describe()));
    node.newServiceServer(
        "get_planner_params",
        GetPlannerParams.TYPE,
        failing(call -> new GetPlannerParams.Response(configs.get(call))));
    node.newServiceServer(
        "set_planner_params",
        SetPlannerParams.TYPE,
        failing(
            call -> {
              configs.set(call);
              return SetPlannerParams.Response.DEFAULT;
            }));
  }

  /** These responses have no error code, so bad input fails the call itself. */
  private static <Q, R> Function<Q, R> failing(Function<Q, R> handler) {
    return call -> {
      try {
        return handler.apply(call);
      } catch (IllegalArgumentException e) {
        throw new ServiceException(String.valueOf(e.getMessage()));
      }
    };
  }
}
