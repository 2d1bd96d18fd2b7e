package rosjava.ert.planning.sequence;

import java.util.function.Function;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.Scene;

/**
 * One motion of a sequence.
 *
 * @param problem makes its request, given the scene as the items before it leave it
 * @param planner solves that request
 * @param blendRadius within this many metres of its goal, the group's tip may leave for the next
 */
public record SequenceItem(
    Function<Scene, PlanRequest> problem,
    Function<PlanRequest, PlanResult> planner,
    double blendRadius) {}
