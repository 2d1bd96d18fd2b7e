package rosjava.ert.planning.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;

import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

class PriorTest {
  private final JointSpace space = new JointSpace(ARM);

  /** Its corner is at phase 0.5. */
  private final JointPath experience =
      JointPath.unwrapped(space, List.of(pose(0, 3), pose(1, 3), pose(1, 4)));

  @Test
  void isShiftedOntoTheStartAndShearedOntoTheNearestGoalModuloATurn() {
    double[] start = pose(0.1, 3 - 4 * Math.PI);
    double[] goal = pose(1.3, 4.4 - 2 * Math.PI);
    Prior prior = Prior.mapped(experience, space, start, List.of(pose(-1, 0), goal));
    List<double[]> states = prior.morph(new TreeNode(start, 0, null), 1, new double[8]);
    assertThat(prior.goal()).isSameAs(goal);
    assertThat(states).hasSize(2);
    assertThat(states.get(0)).containsExactly(pose(1.2, 3.2 - 2 * Math.PI), within(1e-6));
    assertThat(states.get(1)).containsExactly(goal, within(1e-6));
  }

  @Test
  void aPieceRunsBackwardsFromItsNodeWithTheShearBuildingUp() {
    Prior prior = Prior.mapped(experience, space, pose(0, 3), List.of(pose(1, 4)));
    TreeNode from = new TreeNode(pose(0, 0), 0.75, null);
    List<double[]> states = prior.morph(from, 0.25, pose(0.2, 0));
    assertThat(states.get(0)).containsExactly(pose(0.1, -0.5), within(1e-6));
    assertThat(states.get(1)).containsExactly(pose(-0.3, -0.5), within(1e-6));
    assertThat(prior.shearBetween(from, new TreeNode(states.get(1), 0.25, null)))
        .containsExactly(pose(0.2, 0), within(1e-6));
  }

  private static double[] pose(double pan, double roll) {
    return new double[] {0, pan, 0, roll, 0, 0, 0, 0};
  }
}
