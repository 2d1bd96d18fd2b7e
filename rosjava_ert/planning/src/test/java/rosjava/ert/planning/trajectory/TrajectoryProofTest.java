package rosjava.ert.planning.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.ODDITY;
import static rosjava.ert.planning.Fixtures.ODD_ARM;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;

class TrajectoryProofTest {
  private static final Scene EMPTY = Scene.empty(FETCH);
  private static final double[] NONE = {};
  private static final String PAN = "shoulder_pan_joint";

  @Test
  void neverPassesAMotionThatDenseSamplingRejects() {
    SplittableRandom random = new SplittableRandom(7);
    int passed = 0;
    int refusedBetweenFreeEnds = 0;
    int refusedThoughSampledFree = 0;
    for (int i = 0; i < 400; i++) {
      Scene scene =
          Scene.empty(ODDITY).withWorld(Fixtures.clutter(random, 5, new Vec3(0, 0, 0.6), 0.5));
      Prover prover = new Prover(new CollisionModel(scene, ODD_ARM));
      Trajectory motion =
          new Trajectory(
              ODD_ARM.jointNames(), List.of(randomPoint(0, random), randomPoint(1, random)));
      if (prover
          .findContact(motion.first().positions())
          .or(() -> prover.findContact(motion.last().positions()))
          .isPresent()) {
        continue;
      }
      boolean sampledFree =
          Oracle.states(motion, 1500).stream()
              .allMatch(state -> prover.findContact(state).isEmpty());
      if (TrajectoryProof.findContact(scene, motion, () -> false).isEmpty()) {
        assertThat(sampledFree).as("motion %d", i).isTrue();
        passed++;
      } else {
        refusedBetweenFreeEnds++;
        refusedThoughSampledFree += sampledFree ? 1 : 0;
      }
    }
    assertThat(passed).isGreaterThan(20);
    assertThat(refusedBetweenFreeEnds).isGreaterThan(20);
    assertThat(refusedThoughSampledFree).isLessThan(3);
  }

  private static Waypoint randomPoint(int second, SplittableRandom random) {
    double[] positions = Fixtures.randomState(ODD_ARM, random);
    positions[1] /= 3;
    return new Waypoint(
        second * 1_000_000_000L,
        positions,
        random.doubles(4, -0.3, 0.3).toArray(),
        random.doubles(4, -2, 2).toArray());
  }

  @Test
  void seesAHairBetweenTwoPoints() {
    Vec3 fingertip = EMPTY.state().pose("gripper_link").apply(new Vec3(0.02, 0, 0));
    Scene scene = EMPTY.withObject(Fixtures.box("hair", new Vec3(1e-4, 1e-4, 1), fingertip));
    assertThat(fault(scene, PAN, point(0, -1, 0), point(8, 1.2, 0)))
        .get()
        .asString()
        .contains("finger_link touches hair at 3.");
  }

  @Test
  void findsLimitsBrokenBetweenPoints() {
    assertThat(fault(EMPTY, PAN, point(0, -1, 0), point(4, 1, 0))).isEmpty();
    assertThat(fault(EMPTY, PAN, point(0, -1.5, 0), point(3.5, 1.5, 0), point(9, 1.5, 0)))
        .get()
        .asString()
        .contains(PAN, "rad/s after 0.000 s", "limit of 1.256");
    assertThat(fault(EMPTY, PAN, point(0, 0, 0), point(0.5, 0.1, 0)))
        .get()
        .asString()
        .contains("1.5000 rad/s^2");
    assertThat(fault(EMPTY, PAN, point(0, 0, 0), point(4, 1.6, 0.3), point(8, 1.6, 0)))
        .get()
        .asString()
        .contains("after 4.000 s", "limit of 1.6056 rad");
  }

  @Test
  void refusesWhatAControllerWouldJumpOrFreezeOn() {
    assertThat(fault(EMPTY, PAN, point(0, 0, 0), point(4, 1, 0.2)))
        .get()
        .asString()
        .contains("at rest");
    assertThat(fault(EMPTY, "wrist_roll_joint", point(0, 0, 0), point(9, 3.2, 0)))
        .get()
        .asString()
        .contains("the other way");
    assertThat(fault(EMPTY, "tail_joint", point(0, 0, 0)))
        .get()
        .asString()
        .contains("'tail_joint'");
  }

  @Test
  void aLateFirstPointIsReachedFromTheScenesState() {
    Scene scene =
        EMPTY.withObject(Fixtures.box("post", new Vec3(0.02, 0.02, 2), new Vec3(0.7, 0.4, 1)));
    assertThat(fault(scene, PAN, point(0, 1.3, 0))).isEmpty();
    assertThat(fault(scene, PAN, point(5, 1.3, 0))).get().asString().contains("touches post");
  }

  @Test
  void aProofThatSkimsASurfaceCanBeBrokenOffAndThenProvesNothing() {
    var ball =
        Fixtures.object("ball", new Shape.Sphere(0.2), Transform.translation(new Vec3(0.3, 0, 0)));
    double top = EMPTY.state().pose("gripper_link").translation().z() - 0.2 - 3e-5;
    Scene scene =
        EMPTY
            .withAttached(List.of(new AttachedObject("gripper_link", ball, Set.of())))
            .withObject(Fixtures.box("table", new Vec3(1, 3, 0.02), new Vec3(1.2, 0, top - 0.01)));
    var sweep = new Trajectory(List.of(PAN), List.of(point(0, 0, 0), point(4, 0.1, 0)));
    var asked = new AtomicInteger();

    assertThat(TrajectoryProof.findFault(scene, sweep)).isEmpty();
    assertThat(TrajectoryProof.findFault(scene, sweep, () -> asked.incrementAndGet() > 10))
        .get()
        .asString()
        .contains("the proof was cancelled");
    assertThat(asked).hasValue(11);
  }

  private static Optional<String> fault(Scene scene, String joint, Waypoint... points) {
    return TrajectoryProof.findFault(scene, new Trajectory(List.of(joint), List.of(points)));
  }

  private static Waypoint point(double seconds, double position, double velocity) {
    return new Waypoint(
        (long) (seconds * 1e9), new double[] {position}, new double[] {velocity}, NONE);
  }
}
