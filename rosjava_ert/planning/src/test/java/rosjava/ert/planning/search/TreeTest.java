package rosjava.ert.planning.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.model.JointSpace;

class TreeTest {
  private final JointSpace space = new JointSpace(ARM);
  private final SplittableRandom random = new SplittableRandom(9);

  @Test
  void findsWhatBruteForceFindsAtEverySize() {
    List<double[]> states = new ArrayList<>(List.of(turned()));
    Tree tree = new Tree(space, true, states);
    for (int i = 0; i < 300; i++) {
      double[] query = turned();
      double least =
          states.stream().mapToDouble(state -> space.distance(state, query)).min().orElseThrow();
      assertThat(space.distance(tree.nearest(query).state, query)).isCloseTo(least, within(1e-3));
      states.add(tree.add(new TreeNode(query, 0, null)).state);
    }
  }

  @Test
  void picksInInverseProportionToEarlierPicks() {
    int fresh = 0;
    for (int i = 0; i < 4000; i++) {
      Tree tree = new Tree(space, true, List.of(turned()));
      for (int pick = 0; pick < 3; pick++) {
        tree.pickWeighted(random);
      }
      TreeNode added = tree.add(new TreeNode(turned(), 0, null));
      fresh += tree.pickWeighted(random) == added ? 1 : 0;
    }
    assertThat(fresh / 4000.0).isCloseTo(1 / (1 + 0.25), within(0.03));
  }

  private double[] turned() {
    double[] state = Fixtures.randomState(ARM, random);
    state[3] += 2 * Math.PI * random.nextInt(-3, 4);
    return state;
  }
}
