package rosjava.ert.planning.collision.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ODDITY;
import static rosjava.ert.planning.Fixtures.ODD_ARM;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.collision.exact.Ball;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.Scene;

class TravelTest {
  private static final CollisionModel MODEL = new CollisionModel(Scene.empty(ODDITY), ODD_ARM);

  /** Each link of this robot has a body, so the two share their indices. */
  @Property(tries = 2000, seed = "11", shrinking = ShrinkingMode.OFF)
  void noPointOutrunsTheBound(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double size = Math.pow(10, random.nextDouble(-3, 0.3));
    double[] centre = Fixtures.randomState(ODD_ARM, random);
    double[] corner = new double[centre.length];
    Stretch stretch = new Stretch(centre.length);
    for (int j = 0; j < centre.length; j++) {
      double half = random.nextDouble(-size, size);
      double slack = random.nextInt(3) == 0 ? random.nextDouble(size / 4) : 0;
      stretch.set(j, centre[j] - half, centre[j] + half, slack);
      corner[j] = centre[j] + half + (random.nextBoolean() ? slack : -slack);
    }
    Travel travel = new Travel(MODEL, stretch);
    travel.update();
    int link = random.nextInt(1, MODEL.bodies.length);
    int above = random.nextInt(link);
    Ball ball = MODEL.bodies[link].ball.moved(MODEL.bodies[link].frameFromBody.inverse());
    for (int i = 0; i < 20; i++) {
      Vec3 point = ball.centre().plus(Fixtures.vector(random, 1).normalized().times(ball.radius()));
      double moved =
          seen(centre, above, link).apply(point).distanceTo(seen(corner, above, link).apply(point));
      assertThat(moved).isLessThanOrEqualTo(travel.of(link, MODEL.bodies[above].frame) + 1e-9);
    }
  }

  private static Transform seen(double[] configuration, int from, int link) {
    RobotState state = RobotState.initial(ODDITY).with(ODD_ARM.jointNames(), configuration);
    return state.pose("link" + from).inverse().compose(state.pose("link" + link));
  }
}
