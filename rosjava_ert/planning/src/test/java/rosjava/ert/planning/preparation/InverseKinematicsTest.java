package rosjava.ert.planning.preparation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.assertSamePose;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.scene.Scene;

class InverseKinematicsTest {
  private static final Anchor GRIPPER = Anchor.of("gripper_link");
  private static final Scene EMPTY = Scene.empty(FETCH);

  private final SplittableRandom random = new SplittableRandom(1);

  private static InverseKinematics solver(
      Scene scene, Group group, Anchor tool, Transform pose, boolean avoid) {
    return new InverseKinematics(
        scene,
        group,
        ConstraintSet.pose(tool, Anchor.fixed(scene.robot(), pose)),
        ConstraintSet.NONE,
        avoid);
  }

  @ParameterizedTest
  @ValueSource(strings = {"arm", "arm_with_torso", "oddity"})
  void reachesRandomPosesWithinTheLimits(String name) {
    Group group = FETCH.group(name).orElse(Fixtures.ODD_ARM);
    Scene scene = name.equals("oddity") ? Scene.empty(Fixtures.ODDITY) : EMPTY;
    Anchor tool =
        new Anchor(
            name.equals("oddity") ? "link6" : "gripper_link",
            Transform.ofRpy(new Vec3(0.1, 0, 0.02), Vec3.UNIT_Y));
    for (int i = 0; i < 300; i++) {
      Transform pose =
          tool.pose(Fixtures.at(scene, group, Fixtures.randomState(group, random)).state());
      double[] found = solver(scene, group, tool, pose, false).next(500).orElseThrow();
      assertSamePose(tool.pose(Fixtures.at(scene, group, found).state()), pose, 2e-6);
      for (int j = 0; j < found.length; j++) {
        Joint.Limits limits = group.joints().get(j).limits();
        assertThat(found[j]).isBetween(limits.lower(), limits.upper());
      }
    }
  }

  @Test
  void aSmallChangeOfPoseIsASmallChangeOfStateAndKeepsWholeTurns() {
    double[] seed = {0.2, 0.3, -0.4, 0.5 + 4 * Math.PI, 1.2, -0.4, 0.9, -7};
    Scene scene = Fixtures.at(EMPTY, ARM, seed);
    Transform pose =
        Transform.translation(new Vec3(0.01, 0.01, 0)).compose(GRIPPER.pose(scene.state()));
    assertThat(solver(scene, ARM, GRIPPER, pose, true).next(1).orElseThrow())
        .containsExactly(seed, within(0.1));
  }

  @Test
  void saysWhyThereIsNoSolution() {
    InverseKinematics far =
        solver(EMPTY, ARM, GRIPPER, Transform.translation(new Vec3(3, 0, 1)), false);
    assertThat(far.next(20)).isEmpty();
    assertThat(far.explainFailure()).contains("gripper_link", "outside its position constraint");

    Vec3 place = new Vec3(0.7, 0, 0.8);
    Scene blocked = EMPTY.withObject(Fixtures.box("crate", new Vec3(0.2, 0.2, 0.2), place));
    assertThat(solver(blocked, ARM, GRIPPER, Transform.translation(place), false).next(20))
        .isPresent();
    InverseKinematics careful = solver(blocked, ARM, GRIPPER, Transform.translation(place), true);
    assertThat(careful.next(20)).isEmpty();
    assertThat(careful.explainFailure()).contains("touches crate");

    assertThatThrownBy(() -> solver(EMPTY, ARM, Anchor.of("claw"), Transform.IDENTITY, false))
        .hasMessageContaining("no link named 'claw'");
  }
}
