package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.cartesian.CartesianPath;
import rosjava.ert.planning.cartesian.CartesianPlanner;
import rosjava.ert.planning.cartesian.CartesianRequest;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

/** A can in the gripper, which stands on a table or is a little way into it. */
class RestingLoadTest {
  private static final Anchor GRIPPER = Anchor.of("gripper_link");
  private static final double[] BENT = {0.2, 0, -0.6, 0, 1.5, 0, -0.9, 0};
  private static final Scene HOLDING =
      Fixtures.at(Scene.empty(FETCH), ARM, BENT)
          .withAttached(
              List.of(
                  new AttachedObject(
                      "gripper_link",
                      Fixtures.object(
                          "can",
                          new Shape.Cylinder(0.2, 0.03),
                          Transform.translation(new Vec3(0.02, 0, 0))),
                      Set.copyOf(FETCH.endEffectors().get(0).links()))));
  private static final Transform HERE = GRIPPER.pose(HOLDING.state());

  private static Scene sunk(double depth, boolean mesh) {
    Vec3 top = HERE.translation().plus(new Vec3(0.1, 0, depth - 0.1));
    Mesh sheet =
        new Mesh(
            new double[] {-0.2, -0.2, 0, 0.2, -0.2, 0, 0.2, 0.2, 0, -0.2, 0.2, 0, -0.1, 0.001, 0},
            new int[] {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4});
    return HOLDING.withObject(
        mesh
            ? Fixtures.object("table", sheet, Transform.translation(top))
            : Fixtures.box("table", new Vec3(0.4, 0.4, 0.04), top.minus(new Vec3(0, 0, 0.02))));
  }

  private static Transform raised(double height) {
    return Transform.translation(new Vec3(0, 0, height)).compose(HERE);
  }

  private static CartesianPath line(Scene scene, double height) {
    return CartesianPlanner.plan(
        CartesianRequest.line(scene, ARM, GRIPPER, raised(height), ConstraintSet.NONE, 1, 1),
        () -> false);
  }

  private static PlanResult plan(Scene scene, PlannerId id, Transform pose) {
    Goal goal = ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, pose));
    try (var planner =
        new MotionPlanner(FETCH, ExperienceLibrary.inMemory(), PlannerSettings.DEFAULT)) {
      return planner.plan(
          new PlanRequest(scene, ARM, List.of(goal), id, Duration.ofMinutes(1), 1, 1), () -> false);
    }
  }

  /** The torso alone, from rest to rest at each of these heights above the start. */
  private static Trajectory torso(double... heights) {
    List<Waypoint> points = new ArrayList<>();
    for (double height : heights) {
      points.add(
          new Waypoint(
              points.size() * 4_000_000_000L,
              new double[] {0.2 + height},
              new double[1],
              new double[1]));
    }
    return new Trajectory(List.of("torso_lift_joint"), points);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.001, false", "0.004, false", "0, true", "0.002, true"})
  void itMayBeLiftedByALineOrAPlanAndTheResultPassesTheProof(double depth, boolean mesh) {
    Scene scene = sunk(depth, mesh);

    CartesianPath path = line(scene, 0.1);

    assertThat(path.fraction()).isEqualTo(1);
    List<Trajectory> lifts = new ArrayList<>(List.of(path.trajectory().orElseThrow()));
    for (PlannerId id : List.of(PlannerId.ERT_CONNECT, PlannerId.LIN)) {
      lifts.add(((PlanResult.Solved) plan(scene, id, raised(0.1))).trajectory());
    }
    for (Trajectory lift : lifts) {
      assertThat(TrajectoryProof.findFault(scene, lift)).isEmpty();
      ToolSamples samples = ToolSamples.of(lift, scene, GRIPPER);
      assertThat(samples.places()).allMatch(place -> place.z() > HERE.translation().z() - 2e-4);
      assertThat(samples.leastJointSpeed()).isGreaterThan(0.02);
    }
  }

  @Test
  void aPlanTakesItOffTheTableAndDownBesideIt() {
    Scene scene = sunk(0.002, false);
    Transform beside = Transform.translation(new Vec3(-0.05, 0.4, -0.1)).compose(HERE);

    Trajectory motion =
        ((PlanResult.Solved) plan(scene, PlannerId.ERT_CONNECT, beside)).trajectory();

    assertThat(motion.first().positions()).isEqualTo(BENT);
    assertThat(TrajectoryProof.findFault(scene, motion)).isEmpty();
    List<Vec3> overTable =
        ToolSamples.of(motion, scene, GRIPPER).places().stream()
            .filter(place -> place.distanceTo(HERE.translation()) < 0.05)
            .toList();
    assertThat(overTable).allMatch(place -> place.z() > HERE.translation().z() - 2e-4);
  }

  @Test
  void itMayNeitherGoDeeperNorComeBack() {
    Scene scene = sunk(0.002, false);

    assertThat(TrajectoryProof.findFault(scene, torso(0, 0.05))).isEmpty();
    assertThat(TrajectoryProof.findFault(scene, torso(0, -0.0005, 0.05)).orElseThrow())
        .contains("can touches table more deeply");
    assertThat(TrajectoryProof.findFault(scene, torso(0, 0.05, 0.001)).orElseThrow())
        .contains("can touches table at 7.");
    assertThat(line(scene, -0.1).fraction()).isZero();
  }

  @Test
  void whatElseIsInTheWayStillCounts() {
    Scene scene =
        sunk(0.002, false)
            .withObject(
                Fixtures.box("lid", new Vec3(0.05, 0.05, 0.01), raised(0.12).translation()));

    assertThat(TrajectoryProof.findFault(scene, torso(0, 0.05)).orElseThrow()).contains("lid");
  }

  @Test
  void aDeepTouchOrOneOfTheArmIsStillACollision() {
    Vec3 elbow = HOLDING.state().pose("elbow_flex_link").translation();
    Scene armToo =
        sunk(0.001, false).withObject(Fixtures.box("post", new Vec3(0.1, 0.1, 0.2), elbow));

    for (Scene scene : List.of(sunk(0.01, false), sunk(0.01, true), armToo)) {
      assertThat(line(scene, 0.1).trajectory()).isEmpty();
      assertThat(TrajectoryProof.findFault(scene, torso(0, 0.05))).isPresent();
      for (PlannerId id : List.of(PlannerId.ERT_CONNECT, PlannerId.LIN)) {
        assertThat(((PlanResult.Failed) plan(scene, id, raised(0.1))).reason())
            .isEqualTo(PlanResult.Reason.START_IN_COLLISION);
      }
    }
  }
}
