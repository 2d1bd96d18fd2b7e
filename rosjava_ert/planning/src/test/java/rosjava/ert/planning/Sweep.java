package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.Padding;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * The outstretched arm swings past a plate, and ways to judge that without the optimiser's code.
 */
final class Sweep {
  static final double[] LEFT = {0.1, 1, 0, 0, 0, 0, 0, 0};
  static final double[] RIGHT = {0.2, -1, 0, 0, 0, 0, 0, 0};
  static final Scene OPEN = Fixtures.at(Scene.empty(FETCH), ARM, LEFT);
  static final Scene PLATE =
      OPEN.withObject(Fixtures.box("plate", new Vec3(0.6, 0.02, 0.8), new Vec3(1, 0, 0.9)));
  static final PlannerSettings FROZEN = PlannerSettings.DEFAULT.withLearn(false);

  private Sweep() {}

  static PlanRequest through(Scene scene) {
    return Fixtures.request(scene, ARM, Fixtures.goal(ARM, RIGHT));
  }

  static PlanRequest scaled(
      PlanRequest request, Group group, double velocity, double acceleration) {
    return new PlanRequest(
        request.scene(),
        group,
        request.goals(),
        request.planner(),
        request.timeout(),
        velocity,
        acceleration);
  }

  static PlanResult plan(PlanRequest request, PlannerSettings settings) {
    try (var library = ExperienceLibrary.inMemory();
        var planner = new MotionPlanner(FETCH, library, settings)) {
      return planner.plan(request, () -> false);
    }
  }

  static Trajectory motion(PlanRequest request, PlannerSettings settings) {
    return solved(plan(request, settings)).trajectory();
  }

  static PlanResult.Solved solved(PlanResult result) {
    assertThat(result).isInstanceOf(PlanResult.Solved.class);
    return (PlanResult.Solved) result;
  }

  /** Whether the prover finds states of the motion free with every link padded by so much. */
  static boolean keeps(double metres, Scene scene, Trajectory motion) {
    Map<String, Double> distances =
        FETCH.links().stream().collect(Collectors.toMap(Link::name, link -> metres));
    var prover =
        new Prover(new CollisionModel(scene.withPadding(new Padding(distances, Map.of())), ARM));
    return Oracle.states(motion, 10).stream()
        .allMatch(state -> prover.findContact(state).isEmpty());
  }

  /** The arm with each joint's jerk limited to so many times its acceleration limit. */
  static Group withJerk(double factor) {
    List<Joint> joints =
        ARM.joints().stream()
            .map(
                joint -> {
                  Joint.Limits old = joint.limits();
                  double most = old.acceleration();
                  var limits =
                      new Joint.Limits(
                          old.lower(),
                          old.upper(),
                          old.velocity(),
                          most,
                          most,
                          factor * most,
                          true,
                          true);
                  return new Joint(
                      joint.name(),
                      joint.type(),
                      joint.origin(),
                      joint.axis(),
                      limits,
                      joint.mimic());
                })
            .toList();
    return new Group(ARM.name(), joints);
  }

  /**
   * The greatest jerk, by differences of the acceleration, as a multiple of that joint's limit on
   * it.
   */
  static double peakJerk(Trajectory motion) {
    double peak = 0;
    for (int piece = 0; piece < motion.points().size() - 1; piece++) {
      double seconds =
          (motion.points().get(piece + 1).nanos() - motion.points().get(piece).nanos()) / 1e9;
      for (int j = 0; j < ARM.size(); j++) {
        for (int k = 0; k < 4; k++) {
          double change =
              Oracle.follow(motion, piece, j, (k + 1) / 4.0)[2]
                  - Oracle.follow(motion, piece, j, k / 4.0)[2];
          peak =
              Math.max(
                  peak,
                  Math.abs(change) * 4 / seconds / ARM.joints().get(j).limits().acceleration());
        }
      }
    }
    return peak;
  }
}
