package rosjava.ert.planning.search;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.ErtSettings.Departure;

class SegmentsTest {
  private static final double[] LEFT = {0.2, 1, 0, 0, 0, 0, 0, 0};
  private static final double[] RIGHT = {0.2, -1, 0, 0, 0, 0, 0, 0};

  private final Filters filters = new Filters(new CollisionModel(Scene.empty(FETCH), ARM));
  private final Query query =
      new Query(
          LEFT,
          List.of(RIGHT),
          new MotionChecker(filters, MotionChecker.tolerancesAdmitting(filters, List.of())),
          null,
          null,
          new SplittableRandom(1));

  private static double[] lifted(double lift) {
    return new double[] {0.2, 0, lift, 0, 0, 0, 0, 0};
  }

  private static Transform gripper(double[] state) {
    return Fixtures.at(Scene.empty(FETCH), ARM, state).state().pose("gripper_link");
  }

  @Test
  void theBestFitIsTheExperienceThatPassesNearest() {
    List<JointPath> experiences =
        List.of(
            JointPath.unwrapped(query.space, List.of(LEFT, lifted(-0.5), RIGHT)),
            JointPath.unwrapped(query.space, List.of(LEFT, lifted(0.5), RIGHT)));
    Segments segments =
        new Segments(
            query, experiences, ErtSettings.PAPER.withDepartures(Set.of(Departure.BEST_FIT)));
    while (segments.hasUnmapped()) {
      segments.mapNext();
    }
    for (int i = 0; i < 20; i++) {
      double side = i % 2 == 0 ? 1 : -1;
      TreeNode node = new TreeNode(lifted(0.2 * side), 0.5, new TreeNode(LEFT, 0, null));
      assertThat(segments.priorFor(node, segments.anyPrior()).originalAt(0.5))
          .containsExactly(lifted(0.5 * side));
    }
  }

  @Test
  void theTaskSpaceMorphRepeatsTheHandsMotionFromAnotherPosture() {
    double[] before = {0.2, 0, -0.6, 0, 1.2, 0, -0.6, 0};
    double[] after = {0.2, 0, -0.7, 0, 1.4, 0, -0.7, 0};
    double[] from = {0.2, 0.5, 0.3, 1.5, 1, -1, 1, 0.5};
    double[] shifted = {0.2, 0.5, 0.2, 1.5, 1.2, -1, 0.9, 0.5};
    Transform wanted = gripper(from).compose(gripper(before).inverse().compose(gripper(after)));
    double[] morphed = new HandSteps(query).morph(from, before, after, shifted);
    assertThat(gripper(morphed).translation().distanceTo(wanted.translation()))
        .isLessThan(gripper(shifted).translation().distanceTo(wanted.translation()) / 4);
  }
}
