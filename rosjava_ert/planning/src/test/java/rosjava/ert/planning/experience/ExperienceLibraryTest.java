package rosjava.ert.planning.experience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.planning.experience.Arm.at;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.model.JointPath;

class ExperienceLibraryTest {
  private final Arm arm = Arm.of("robot", 2);
  private final ExperienceLibrary library = ExperienceLibrary.inMemory();

  @Test
  void recallsByWhereTheHandEndsAndNotByThePosture() {
    Arm arm = Arm.of("planar", 3);
    try (ExperienceLibrary library = ExperienceLibrary.inMemory()) {
      double[] start = Arm.at(-2.5, 0, 0);
      JointPath similar = arm.learn(library, start, Arm.at(0.9, -1, 0.5));
      JointPath mirrored = arm.learn(library, start, Arm.at(-0.5, 1, -0.5));
      arm.learn(library, start, Arm.at(3, 0, 0));
      double[] goal = Arm.at(0.5, -1, 0.5);
      assertThat(arm.nearest(library, start, goal, 1).get(0).path()).isEqualTo(similar);
      assertThat(library.nearestByHand(arm.robot(), arm.group(), start, goal, 2))
          .extracting(Experience::path)
          .containsExactly(mirrored, similar);
    }
  }

  @Test
  void continuousJointsAreComparedModuloATurn() {
    arm.learn(library, at(0, 0), at(1, 2.5));
    JointPath across = arm.learn(library, at(0, 0), at(1, -3.1));
    assertThat(arm.nearest(library, at(0, 4 * Math.PI), at(1, 3.1), 1))
        .extracting(Experience::path)
        .containsExactly(across);
  }

  @Test
  void skipsANearRepeatButKeepsAnotherRouteOrGoal() {
    JointPath first = arm.learn(library, at(0, 0), at(4, 0));
    arm.learn(library, at(0, 0), at(4, 0));
    arm.learn(library, at(0.01, 2 * Math.PI), at(1, 0.1), at(1, 0.1), at(4.01, 0));
    JointPath detour = arm.learn(library, at(0, 0), at(2, 1.5), at(4, 0));
    JointPath further = arm.learn(library, at(0, 0), at(4.3, 0));
    assertThat(arm.all(library)).containsExactlyInAnyOrder(first, detour, further);
  }

  @Test
  void theWayInServesAsTheWayOutAndIsNotLearnedTwice() {
    JointPath in = arm.learn(library, at(0, 0), at(2, 1.5), at(4, 0));
    JointPath out = arm.learn(library, at(4, 0), at(2, 1.5), at(0, 0));

    long id = library.entries().get(0).id();
    var backwards = new Experience(id, "", out, true);
    assertThat(arm.nearest(library, at(3.5, 0), at(0.5, 0), 9)).containsExactly(backwards);
    assertThat(library.nearestByHand(arm.robot(), arm.group(), at(4, 0), at(0, 0), 9))
        .containsExactly(backwards);
    assertThat(library.nearestForward(arm.robot(), arm.group(), at(4, 0), at(0, 0), 9))
        .containsExactly(new Experience(id, "", in, false));
  }

  @Test
  void recallInBothDirectionsAgreesWithBruteForce() {
    Random random = new Random(1);
    List<JointPath> all = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      Entry entry = arm.taught("", arm.random(random), arm.random(random));
      library.add(entry);
      all.add(entry.path());
    }
    for (int i = 0; i < 100; i++) {
      double[] start = arm.random(random);
      double[] goal = arm.random(random);
      Comparator<JointPath> byEnds =
          Comparator.comparingDouble(
              p ->
                  arm.space().distance(start, p.point(0)) + arm.space().distance(goal, p.point(1)));
      assertThat(arm.nearest(library, start, goal, 4))
          .extracting(Experience::path)
          .isEqualTo(
              all.stream()
                  .map(path -> Collections.min(List.of(path, path.reversed()), byEnds))
                  .sorted(byEnds)
                  .limit(4)
                  .toList());
    }
  }

  @Test
  void robotsAndJointListsAreKeptApart() {
    arm.learn(library, at(0, 0), at(4, 0));
    assertThat(Arm.of("other", 2).all(library)).isEmpty();
    assertThat(Arm.of("robot", 3).all(library)).isEmpty();
    assertThat(Arm.of("robot", 2).all(library)).hasSize(1);
  }

  @Test
  void aPathOfAnotherGroupIsRefused() {
    JointPath path = Arm.of("robot", 3).path(at(0, 0, 0), at(1, 1, 1));
    assertThatThrownBy(() -> library.learn(arm.robot(), arm.group(), path))
        .hasMessageContaining("arm has 2 joints");
    assertThat(library.size()).isZero();
  }

  @Test
  void eachOfSeveralThreadsFindsWhatItHasJustLearned() {
    IntStream.range(0, 2000)
        .parallel()
        .forEach(
            i -> {
              JointPath path = arm.learn(library, at(0, 0), at(i, 0));
              assertThat(arm.nearest(library, at(0, 0), at(i, 0), 1).get(0).path()).isEqualTo(path);
            });
    assertThat(library.size()).isEqualTo(2000);
  }

  /** Goals on a grid give ties; drifting ones unbalance the tree. */
  @ParameterizedTest
  @CsvSource({"8, 0.9, 0, 0", "8, 0, 0, 0", "3, 0.5, 0, 0.05", "1, 1, 1, 0"})
  void theIndexAgreesWithBruteForce(int joints, double sharedStarts, double grid, double drift) {
    Arm wide = Arm.of("robot", joints);
    Random random = new Random(joints);
    double[] home = wide.random(random);
    List<Experience> all = new ArrayList<>();
    EndpointTree tree = EndpointTree.of(wide.space(), all);
    for (int step = 0; step < 3000; step++) {
      double[] start = random.nextDouble() < sharedStarts ? home : wide.random(random);
      double[] goal = wide.random(random);
      goal[0] = (grid > 0 ? Math.rint(goal[0] / grid) : goal[0]) + drift * step;
      if (step % 10 == 0) {
        int count = 1 + random.nextInt(12);
        Comparator<Experience> byEnds =
            Comparator.comparingDouble(
                e ->
                    wide.space().distance(start, e.path().point(0))
                        + wide.space().distance(goal, e.path().point(1)));
        assertThat(tree.within(Double.POSITIVE_INFINITY, start, goal, count))
            .as("step %d", step)
            .isEqualTo(
                all.stream().sorted(byEnds.thenComparing(Experience::id)).limit(count).toList());
      }
      all.add(new Experience(random.nextLong(), "", wide.path(start, goal), false));
      tree = tree.with(all.get(all.size() - 1));
      if (step % 3 == 2) {
        tree = tree.without(all.remove(drift > 0 ? 0 : random.nextInt(all.size())));
      }
    }
    assertThat(tree.within(Double.POSITIVE_INFINITY, home, home, 3000)).hasSize(all.size());
  }
}
