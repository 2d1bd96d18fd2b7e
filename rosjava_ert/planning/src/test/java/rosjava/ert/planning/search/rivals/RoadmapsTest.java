package rosjava.ert.planning.search.rivals;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;

import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.RobotState;

class RoadmapsTest {
  private final Roadmaps roadmaps = new Roadmaps();

  @Test
  void experiencesThatHaveLeftTheLibraryDoNotPileUp() {
    int one = sizeWithOnly(0);
    for (int id = 1; id < 30; id++) {
      assertThat(sizeWithOnly(id)).isBetween(1, 3 * one + 3);
    }
  }

  /** Each is in another place, as the three roll joints of the straight arm differ. */
  private int sizeWithOnly(int id) {
    double[] from = {0, -1, 0, 2 * (id % 3), 0, 2 * (id / 3 % 3), 0, 1.5 * (id / 9)};
    double[] to = from.clone();
    to[1] = 1;
    var experience = new Experience(id, "", JointPath.of(List.of(from, to)), false);
    return roadmaps
        .updated(RobotState.initial(FETCH), ARM, List.of(experience), () -> false)
        .size();
  }
}
