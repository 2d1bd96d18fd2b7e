package rosjava.ert.planning.manipulation;

import java.util.List;
import java.util.function.UnaryOperator;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.scene.Scene;

/**
 * A pick or a place.
 *
 * @param motion the scene, the arm, the path constraints, the speed and the time for all of it; its
 *     goals are not used
 * @param hand the link whose pose the sites give
 * @param sites alternatives, best first
 * @param handover attaches or detaches the object
 * @param closeIn whether to go on past a site along its approach, for as long as nothing touches
 */
public record ManipulationRequest(
    PlanRequest motion,
    String hand,
    List<Site> sites,
    UnaryOperator<Scene> handover,
    boolean closeIn) {
  public ManipulationRequest {
    sites = List.copyOf(sites);
  }
}
