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
    assertThat(rank(ALL, "a")).containsExactly(List.of(PAIR), List.of(SINGLE), List.of(WHOLE));
  }

  @Test
  void splitsATrajectoryOverControllersThatShareNoJoint() {
    Controller head = controller("head", false, "c", "d");
    assertThat(rank(List.of(WHOLE, SINGLE, PAIR, head), "a", "c"))
        .containsExactly(List.of(WHOLE), List.of(head, PAIR), List.of(head, SINGLE));
    assertThatThrownBy(() -> rank(List.of(WHOLE, head), "a", "d")).hasMessageContaining("share");
    assertThatThrownBy(() -> rank(ALL, "a", "z")).hasMessageEndingWith("has z");
  }

  private static List<List<Controller>> rank(List<Controller> all, String... joints) {
    return ControllerChoice.rank(all, List.of(joints), Controller::joints);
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
