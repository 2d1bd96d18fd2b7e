package rosjava.ert.planning.collision.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

class SeparationTest {
  private static final List<Shape> SHAPES =
      List.of(
          new Shape.Box(0.1, 0.2, 0.002),
          new Shape.Sphere(0.05),
          new Shape.Cylinder(0.14, 0.03),
          new Shape.Cone(0.1, 0.06),
          Fixtures.bowl(0.08));

  private final SplittableRandom random = new SplittableRandom(2);

  @Test
  void measuresTheDistanceToAPointWithinMicrometres() {
    for (Shape shape : SHAPES) {
      for (int i = 0; i < 500; i++) {
        Vec3 point = Fixtures.vector(random, 0.12);
        double truth = Oracle.distance(shape, point);
        assertThat(exceeds(shape, new Shape.Sphere(0), Transform.translation(point), truth + 1e-7))
            .as("%s %s", shape, point)
            .isFalse();
        if (truth > 1e-5) {
          assertThat(
                  exceeds(shape, new Shape.Sphere(0), Transform.translation(point), truth - 5e-6))
              .as("%s %s", shape, point)
              .isTrue();
        }
      }
    }
  }

  @Test
  void agreesWithDenseSamplesForEveryPairOfShapes() {
    for (Shape a : SHAPES) {
      for (Shape b : SHAPES) {
        List<Vec3> samples = Oracle.surface(b, b instanceof Mesh ? 6 : 50);
        for (int i = 0; i < 12; i++) {
          Transform pose =
              Transform.ofRpy(Fixtures.vector(random, 0.15), Fixtures.vector(random, Math.PI));
          double sampled =
              samples.stream()
                  .mapToDouble(p -> Oracle.distance(a, pose.apply(p)))
                  .min()
                  .orElseThrow();
          assertThat(exceeds(a, b, pose, sampled + 1e-7)).as("%s %s %s", a, b, pose).isFalse();
          if (sampled > 0.006) {
            assertThat(exceeds(a, b, pose, sampled - 0.005)).as("%s %s %s", a, b, pose).isTrue();
          }
        }
      }
    }
  }

  @Test
  void tellsAHairsBreadthFromContactBetweenParallelFacesAndOnCurves() {
    Shape table = new Shape.Box(2, 3, 0.04);
    Shape can = new Shape.Cylinder(0.14, 0.03);
    for (int i = 0; i < 300; i++) {
      double gap = i % 2 == 0 ? 2 * Prover.TOUCHING : 0;
      double turn = random.nextDouble(7);
      Vec3 spot = new Vec3(random.nextDouble(-0.9, 0.9), random.nextDouble(-1, 1), 0.02 + gap);
      Transform standing = Transform.ofRpy(spot.plus(new Vec3(0, 0, 0.07)), new Vec3(0, 0, turn));
      Transform lying =
          Transform.ofRpy(spot.plus(new Vec3(0, 0, 0.03)), new Vec3(Math.PI / 2, 0, turn));
      Transform beside =
          Transform.rotation(Vec3.UNIT_Z, turn)
              .compose(Transform.ofRpy(new Vec3(0.06 + gap, 0, 0.01), new Vec3(turn, 0, 0)));
      assertThat(exceeds(table, can, standing, Prover.TOUCHING)).isEqualTo(gap > 0);
      assertThat(exceeds(table, can, lying, Prover.TOUCHING)).isEqualTo(gap > 0);
      assertThat(exceeds(can, can, beside, Prover.TOUCHING)).isEqualTo(gap > 0);
    }
  }

  private static boolean exceeds(Shape a, Shape b, Transform aFromB, double distance) {
    return new Separation().exceeds(Hull.of(a), Hull.of(b), FlatPoses.of(aFromB), distance, 0);
  }
}
