package rosjava.ert.planning.collision.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.Scene;

/** A ball swings about z towards a post, which it touches from 0.98 to 1.02 rad. */
class DistantPairsTest {
  @Test
  void aPairIsDistantOnlyIfItsLimitsKeepItApart() {
    assertThat(swinging(0.9).selfPairs.get(0).distant()).isTrue();
    assertThat(swinging(0.99).selfPairs.get(0).distant()).isFalse();
    assertThat(swinging(3).selfPairs.get(0).distant()).isFalse();
  }

  @Test
  void pastTheLimitsItIsStillTested() {
    assertThat(new Prover(swinging(0.9)).findContact(new double[] {0.99})).isPresent();
  }

  private static CollisionModel swinging(double upper) {
    Joint.Limits limits = new Joint.Limits(-1, upper, 1, 1);
    Joint root = new Joint("", Joint.Type.FIXED, Transform.IDENTITY, Vec3.UNIT_Z, limits, null);
    Joint swing =
        new Joint("swing", Joint.Type.REVOLUTE, Transform.IDENTITY, Vec3.UNIT_Z, limits, null);
    Group group = new Group("arm", List.of(swing));
    RobotModel robot =
        new RobotModel(
            "pendulum",
            List.of(new Link("post", -1, root, ballAt(1)), new Link("ball", 0, swing, ballAt(0))),
            List.of(group),
            AllowedCollisions.NONE);
    return new CollisionModel(Scene.empty(robot), group);
  }

  private static List<PlacedShape> ballAt(double angle) {
    return List.of(
        new PlacedShape(
            new Shape.Sphere(0.01),
            Transform.translation(new Vec3(Math.cos(angle), Math.sin(angle), 0))));
  }
}
