package rosjava.ert.node.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ControllerChoiceTest {
  private static final Controller WHOLE = controller("whole", false, "a", "b", "c");
  private static final Controller PAIR = controller("pair", true, "a", "b");
  private static final Controller SINGLE = controller("single", false, "a");
  private static final List<Controller> ALL = List.of(WHOLE, SINGLE, PAIR);

  @Test
  void prefersTheDefaultAndThenFewerJoints() {
    assertThat(ControllerChoice.rank(ALL, List.of("a"), null)).containsExactly(PAIR, SINGLE, WHOLE);
  }

  @Test
  void staysWithTheLastControllerIfItFits() {
    assertThat(ControllerChoice.rank(ALL, List.of("a"), WHOLE)).startsWith(WHOLE);
    assertThat(ControllerChoice.rank(ALL, List.of("c"), PAIR)).containsExactly(WHOLE);
  }

  @Test
  void namesAnIncompleteEntry() {
    assertThatThrownBy(() -> Controller.parseList("list", List.of(Map.of("name", "x"))))
        .hasMessageContaining("list: a controller needs", "{name=x}");
  }

  private static Controller controller(String name, boolean preferred, String... joints) {
    return new Controller(
        name,
        name,
        "FollowJointTrajectory",
        List.of(joints),
        preferred,
        new Controller.Gripper(false, "", 0, false));
  }
}
