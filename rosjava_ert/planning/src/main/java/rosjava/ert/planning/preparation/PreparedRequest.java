package rosjava.ert.planning.preparation;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.threads.SharedWork;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.SplitProof;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/**
 * A request made ready to plan: its ends are checked, and its scene is laid out. One thread only.
 *
 * @param fromRest the request as the searches see it, which begin where the lead-in leaves off
 */
public record PreparedRequest(
    PlanRequest request,
    PlanRequest fromRest,
    RateLimits limits,
    Prover prover,
    TrajectoryProof proof,
    LeadIn leadIn,
    PoseGoals poses,
    SearchProblem problem) {

  public static PreparedRequest of(
      PlanRequest request,
      PlannerSettings settings,
      ExperienceLibrary library,
      SharedWork work,
      SplittableRandom random,
      Deadline deadline)
      throws PlanningFailure {
    RateLimits limits =
        Endpoints.rateLimits(request.group(), request.velocityScale(), request.accelerationScale());
    CollisionModel model = new CollisionModel(request.scene(), request.group());
    JointSpace space = model.space();
    Prover prover = new Prover(model);
    double[] start = new Endpoints(request, space, prover).start();
    PathLimits path =
        request.path().isEmpty()
            ? null
            : new PathLimits(request.scene().state(), space, request.path());
    TrajectoryProof proof =
        new TrajectoryProof(request.group(), prover, limits, path == null ? null : path.newProof())
            .cancelledBy(deadline::isCancelled)
            .helpedBy(new SplitProof(model, prover, work));
    LeadIn leadIn =
        request.startsAtRest() ? LeadIn.atRest(start) : LeadIn.of(request, limits, proof);
    double[] origin = leadIn.origin();
    PlanRequest fromRest = leadIn.isAtRest() ? request : request.restingAt(origin);
    PoseGoals poses =
        new PoseGoals(
            fromRest, space, library, settings.ert().experiences(), random, deadline::hasPassed);
    List<double[]> goals;
    try {
      goals = new Endpoints(fromRest, space, prover).goals(poses, random);
    } catch (PlanningFailure refusal) {
      // A search for goal states that was cut short says nothing about the goal.
      throw poses.wasCutShort() ? deadline.refusal() : refusal;
    }
    if (!settings.isPaper()) {
      goals.sort(Comparator.comparingDouble(goal -> limits.leastSeconds(space, origin, goal)));
    }
    SearchProblem problem = new SearchProblem(origin, goals, new Filters(model), path);
    return new PreparedRequest(request, fromRest, limits, prover, proof, leadIn, poses, problem);
  }
}
