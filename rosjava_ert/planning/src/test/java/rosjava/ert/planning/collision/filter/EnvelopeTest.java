package rosjava.ert.planning.collision.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.collision.exact.Ball;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

class EnvelopeTest {
  private static final Transform POSE =
      Transform.ofRpy(new Vec3(0.1, -0.2, 0.05), new Vec3(0.3, 0.5, 0.1));

  static Stream<Shape> shapes() {
    return Stream.of(
        new Shape.Box(0.1, 0.2, 0.07),
        new Shape.Box(1.5, 1, 0),
        new Shape.Sphere(0.05),
        new Shape.Sphere(0),
        new Shape.Cylinder(0.14, 0.03),
        new Shape.Cylinder(2, 0.001),
        new Shape.Cone(0.1, 0.06),
        Fixtures.bowl(0.08));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void ballsHoldTheWholeSurface(Shape shape) {
    Envelope envelope = Envelope.of(List.of(new PlacedShape(shape, POSE)));
    assertThat(envelope.cover().balls()).hasSizeBetween(1, BallCover.MAX_BALLS);
    for (Vec3 local : Oracle.surface(shape, shape instanceof Mesh ? 5 : 40)) {
      Vec3 point = POSE.apply(local);
      assertThat(holds(envelope.ball(), point)).isTrue();
      assertThat(envelope.cover().balls().stream().anyMatch(ball -> holds(ball, point)))
          .as("%s", local)
          .isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void gridNeverOverstatesADistance(Shape shape) {
    Envelope envelope = Envelope.of(List.of(new PlacedShape(shape, POSE)));
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 3000; i++) {
      Vec3 p = Fixtures.vector(random, envelope.ball().radius() + 0.05);
      double truth =
          Oracle.distance(shape, POSE.inverse().apply(p.plus(envelope.bounds().centre())));
      if (truth > 0) {
        assertThat((double) envelope.grid().lowerBound((float) p.x(), (float) p.y(), (float) p.z()))
            .isLessThan(truth + 2e-5);
      }
    }
  }

  private static boolean holds(Ball ball, Vec3 point) {
    return ball.centre().distanceTo(point) <= ball.radius() + 1e-9;
  }
}
