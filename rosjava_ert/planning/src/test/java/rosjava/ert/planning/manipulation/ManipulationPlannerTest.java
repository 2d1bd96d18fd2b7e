package rosjava.ert.planning.manipulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.at;
import static rosjava.ert.planning.Fixtures.box;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.ToolSamples;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.EndEffector;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

class ManipulationPlannerTest {
  private static final EndEffector HAND = FETCH.endEffectors().get(0);
  private static final Vec3 CARTON = new Vec3(0.8, 0, 0.76);
  private static final Scene TABLE =
      at(Scene.empty(FETCH), ARM, 0.3, 1.2, 0, 0, 0, 0, 0, 0)
          .withObject(box("table", new Vec3(0.5, 0.8, 0.7), new Vec3(0.95, 0, 0.35)))
          .withObject(box("carton", new Vec3(0.04, 0.04, 0.12), CARTON));

  @Property(tries = 12, seed = "5", shrinking = ShrinkingMode.OFF)
  void stagesJoinFromAnyTurnsAndEachPassesTheProofAgain(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[] rolls = random.doubles(3, -15, 15).toArray();
    Scene scene = at(TABLE, ARM, 0.3, 1.2, 0, rolls[0], 0, rolls[1], 0, rolls[2]);
    Site site = grasp(random.nextDouble(-0.6, 0.6));

    var planned = (ManipulationResult.Planned) plan(scene, site, () -> false);

    assertThat(planned.stages())
        .extracting(ManipulationStage::kind)
        .containsExactly(ManipulationStage.Kind.values());
    for (ManipulationStage stage : planned.stages()) {
      Trajectory leg = stage.trajectory();
      assertThat(leg.first().positions())
          .containsExactly(scene.state().positions(leg.jointNames()), within(1e-9));
      assertThat(TrajectoryProof.findFault(stage.touches().allowIn(scene), leg)).isEmpty();
      if (stage.kind() == ManipulationStage.Kind.APPROACH) {
        assertStraight(leg, site.hand());
      }
      scene = scene.withState(scene.state().with(leg.jointNames(), leg.last().positions()));
      scene = stage.kind() == ManipulationStage.Kind.GRASP ? attach(scene) : scene;
    }
    assertThat(
            scene
                .frame("carton")
                .orElseThrow()
                .translation()
                .distanceTo(CARTON.plus(Vec3.UNIT_Z.times(0.05))))
        .isLessThan(1e-3);
  }

  @Property(tries = 5, seed = "5", shrinking = ShrinkingMode.OFF)
  void anOpenHandRunsIntoItsWholeStraightApproachWithoutAHalt(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Scene scene =
        at(
            at(TABLE, ARM, 0.3, 1.2, 0, 7, 0, random.nextDouble(-3, 3), 0, 0),
            HAND.group(),
            0.0495,
            0.05);
    Site site = grasp(random.nextDouble(-0.6, 0.6));
    List<ManipulationStage> stages =
        ((ManipulationResult.Planned) plan(scene, site, () -> false)).stages();

    ApproachBlend blend =
        ApproachBlend.find(
                request(scene, site), stages, PlannerSettings.DEFAULT.clearance(), () -> false)
            .orElseThrow();

    Trajectory whole = blend.trajectory();
    assertThat(TrajectoryProof.findFault(blend.allowIn(scene), whole)).isEmpty();
    assertThat(whole.last().positions()).isEqualTo(stages.get(2).trajectory().last().positions());
    ToolSamples hand = ToolSamples.of(whole, scene, Anchor.of(HAND.parentLink()));
    assertThat(hand.leastJointSpeed()).isGreaterThan(0.005);
    Vec3 seen = Vec3.ZERO;
    for (int i = hand.poses().size() - 1; seen.x() > -0.1; i--) {
      seen = site.hand().inverse().apply(hand.poses().get(i).translation());
      assertThat(Math.hypot(seen.y(), seen.z())).isLessThan(1e-3);
    }
    Vec3 onTheWay = hand.poses().get(hand.poses().size() / 8).apply(new Vec3(0.1, 0, 0));
    Scene moved = scene.withObject(box("carton", new Vec3(0.04, 0.04, 0.12), onTheWay));
    assertThat(blend.allowIn(moved)).as("the target has moved into the free part").isEqualTo(moved);
  }

  @Test
  void aHandThatMustOpenHaltsToDoSo() {
    List<ManipulationStage> stages =
        ((ManipulationResult.Planned) plan(TABLE, grasp(0), () -> false)).stages();

    assertThat(
            ApproachBlend.find(
                request(TABLE, grasp(0)), stages, PlannerSettings.DEFAULT.clearance(), () -> false))
        .isEmpty();
  }

  @Test
  void aStartInContactOrACancelEndsTheSearch() {
    Vec3 elbow = TABLE.state().pose("elbow_flex_link").translation();
    Scene stuck = TABLE.withObject(box("vice", new Vec3(0.05, 0.05, 0.05), elbow));

    assertThat(((ManipulationResult.Stopped) plan(stuck, grasp(0), () -> false)).reason())
        .isEqualTo(Reason.START_IN_COLLISION);
    assertThat(((ManipulationResult.Stopped) plan(TABLE, grasp(0), () -> true)).reason())
        .isEqualTo(Reason.CANCELLED);
  }

  private static void assertStraight(Trajectory approach, Transform end) {
    for (double[] state : Oracle.states(approach, 3)) {
      Vec3 seen =
          end.inverse().apply(at(TABLE, ARM, state).state().pose(HAND.parentLink()).translation());
      assertThat(seen.x()).isBetween(-0.101, 0.001);
      assertThat(Math.hypot(seen.y(), seen.z())).isLessThan(1e-3);
    }
  }

  private static ManipulationRequest request(Scene scene, Site site) {
    return new ManipulationRequest(
        Fixtures.request(scene, ARM),
        HAND.parentLink(),
        List.of(site),
        ManipulationPlannerTest::attach,
        false);
  }

  private static ManipulationResult plan(Scene scene, Site site, BooleanSupplier cancelled) {
    try (var library = ExperienceLibrary.inMemory();
        var planner = new MotionPlanner(FETCH, library, PlannerSettings.DEFAULT)) {
      return ManipulationPlanner.plan(request(scene, site), planner::plan, cancelled);
    }
  }

  private static Site grasp(double heading) {
    return new Site(
        "the grasp",
        Transform.ofRpy(CARTON, new Vec3(0, 0, heading))
            .compose(Transform.translation(new Vec3(-0.175, 0, 0))),
        Optional.of(fingersAt(0.05)),
        new Translation(Vec3.UNIT_X, true, 0.1, 0.1),
        fingersAt(0),
        new Translation(Vec3.UNIT_Z, false, 0.05, 0.05),
        TemporaryContacts.NONE
            .and(List.of("carton"), HAND.links())
            .and(List.of("carton"), List.of("table")));
  }

  private static Posture fingersAt(double position) {
    Scene scene = at(TABLE, HAND.group(), position, position);
    return new Posture(HAND.group().jointNames(), scene.state(), OptionalDouble.empty());
  }

  private static Scene attach(Scene scene) {
    SceneObject carton = scene.worldObject("carton").orElseThrow();
    Transform held = scene.state().pose(HAND.parentLink()).inverse().compose(carton.pose());
    return scene
        .withoutObject("carton")
        .withAttached(
            List.of(
                new AttachedObject(
                    HAND.parentLink(), carton.withPose(held), Set.copyOf(HAND.links()))));
  }
}
