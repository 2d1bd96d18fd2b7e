package rosjava.ert.planning.collision.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ODDITY;
import static rosjava.ert.planning.Fixtures.ODD_ARM;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.collision.filter.Proximity.Measure;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.scene.Scene;

class ProximityTest {
  private static final double RANGE = 0.06;
  private static final float STEP = 1e-3f;

  /** A gap has corners, where the nearest features change, so a few slopes may disagree. */
  @ParameterizedTest
  @EnumSource(names = {"BALLS", "TRIANGLES"})
  void slopesAgreeWithDifferencesForEveryKindOfJointAndShape(Measure measure) {
    var random = new SplittableRandom(3);
    Scene scene =
        Scene.empty(ODDITY).withWorld(Fixtures.clutter(random, 20, new Vec3(0, 0, 0.5), 0.5));
    var proximity = new Proximity(new Filters(new CollisionModel(scene, ODD_ARM)));
    proximity.setRanges(RANGE, 0);
    double[] gradient = new double[ODD_ARM.size()];
    int compared = 0;
    int agreed = 0;
    for (int trial = 0; trial < 200; trial++) {
      int joint = trial % gradient.length;
      int close = proximity.survey(around(Fixtures.randomState(ODD_ARM, random), joint), 0);
      for (int pair = 0; pair < close; pair++) {
        double gap = proximity.lane(pair) == 0 ? proximity.gap(pair, measure, RANGE) : 0;
        if (gap > 0.01 && gap < RANGE - 0.01) {
          proximity.gradient(pair, gradient);
          double rise =
              gapIn(proximity, close, pair, 1, measure) - gapIn(proximity, close, pair, 2, measure);
          compared++;
          agreed += Math.abs(rise / (2 * STEP) - gradient[joint]) < 0.05 ? 1 : 0;
        }
      }
    }
    assertThat(compared).isGreaterThan(100);
    assertThat(agreed).isGreaterThan(compared * 9 / 10);
  }

  /** The state in lane 0, and a step either way along one joint in lanes 1 and 2. */
  private static float[] around(double[] state, int joint) {
    float[] batch = new float[state.length * Proximity.LANES];
    for (int j = 0; j < state.length; j++) {
      Arrays.fill(batch, j * Proximity.LANES, (j + 1) * Proximity.LANES, (float) state[j]);
    }
    batch[joint * Proximity.LANES + 1] += STEP;
    batch[joint * Proximity.LANES + 2] -= STEP;
    return batch;
  }

  private static double gapIn(Proximity proximity, int close, int pair, int lane, Measure measure) {
    for (int other = 0; other < close; other++) {
      if (proximity.lane(other) == lane && proximity.key(other) == proximity.key(pair)) {
        return proximity.gap(other, measure, RANGE);
      }
    }
    return Double.NaN;
  }
}
