package rosjava.ert.planning.collision.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.ODDITY;
import static rosjava.ert.planning.Fixtures.ODD_ARM;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;

class MotionCheckerTest {
  private static final AttachedObject BOWL =
      new AttachedObject(
          "gripper_link",
          Fixtures.object("bowl", Fixtures.bowl(0.05), Transform.translation(new Vec3(0.1, 0, 0))),
          Set.of());

  @Property(tries = 30, seed = "4", shrinking = ShrinkingMode.OFF)
  void filtersNeverCallACollidingStateFree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    compareWithProver(clutteredFetch(random), ARM, random);
    compareWithProver(
        Scene.empty(ODDITY).withWorld(Fixtures.clutter(random, 5, new Vec3(0, 0, 0.6), 0.5)),
        ODD_ARM,
        random);
  }

  /** Walks in from a colliding state to the very edge of contact, where a filter would err. */
  static void compareWithProver(Scene scene, Group group, SplittableRandom random) {
    CollisionModel model = new CollisionModel(scene, group);
    Filters filters = new Filters(model);
    Prover prover = new Prover(model);
    MotionChecker exact = new MotionChecker(filters, Tolerances.exact(filters));
    MotionChecker roomy = new MotionChecker(filters, Tolerances.roomy(filters));
    for (int walk = 0; walk < 20; walk++) {
      double[] free = Fixtures.randomState(group, random);
      double[] other = Fixtures.randomState(group, random);
      for (int halving = 0; halving < 8 && prover.findContact(free).isEmpty(); halving++) {
        double[] middle = new double[free.length];
        model.space().interpolate(free, other, 0.5, middle);
        boolean touches = prover.findContact(middle).isPresent();
        assertThat(exact.isFree(middle, middle))
            .as("%s", prover.findContact(middle))
            .isEqualTo(!touches);
        assertThat(touches && roomy.isFree(middle, middle)).isFalse();
        free = touches ? free : middle;
        other = touches ? middle : other;
      }
      if (prover.findContact(free).isEmpty()) {
        assertThat(
                new MotionChecker(
                        filters, MotionChecker.tolerancesAdmitting(filters, List.of(free)))
                    .isFree(free, free))
            .isTrue();
      }
    }
  }

  /** Until C2 has compiled the kernels they box their vectors, so this waits for that. */
  @Test
  void aWarmCheckAllocatesNothing() {
    SplittableRandom random = new SplittableRandom(5);
    Filters filters = new Filters(new CollisionModel(clutteredFetch(random), ARM));
    MotionChecker checker = new MotionChecker(filters, Tolerances.roomy(filters));
    double[][] states =
        Stream.generate(() -> Fixtures.randomState(ARM, random))
            .filter(state -> checker.isFree(state, state))
            .limit(200)
            .toArray(double[][]::new);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 1;
    for (int round = 0; round < 3000 && allocated > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 1; i < states.length; i++) {
        checker.isFree(states[i - 1], states[i]);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isZero();
  }

  private static Scene clutteredFetch(SplittableRandom random) {
    return Scene.empty(FETCH)
        .withAttached(List.of(BOWL))
        .withWorld(Fixtures.clutter(random, 10, new Vec3(0.95, 0, 0.9), 0.45));
  }
}
