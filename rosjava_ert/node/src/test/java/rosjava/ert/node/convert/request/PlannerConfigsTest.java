package rosjava.ert.node.convert.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.FETCH;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.moveit_msgs.PlannerParams;
import rosjava.ert.messages.moveit_msgs.SetPlannerParams;
import rosjava.ert.planning.settings.ErtSettings;

class PlannerConfigsTest {
  private final PlannerConfigs configs =
      new PlannerConfigs(FETCH, ErtSettings.TUNED, PlannerNames.BUILT_IN);

  private void set(String group, String id, String key, String value) {
    configs.set(
        new SetPlannerParams.Request(
            "", id, group, new PlannerParams(List.of(key), List.of(value), List.of()), false));
  }

  @Test
  void aRequestGetsWhatWasSetForItsGroupAndPlanner() {
    set("", "ERTConnect", "malleability", "3");
    set("arm", "ERTConnect", "max_span", "0.5");
    set("arm", "mine", "malleability/elbow_flex_joint", "0.1");
    for (String id :
        List.of("", "arm[ERTConnect]", "ertconnect", "PRMkConfigDefault", "unheard of")) {
      assertThat(configs.settings("arm", id).maxSpan()).isEqualTo(0.5);
      assertThat(configs.settings("arm", id).malleability()).isEqualTo(3);
    }
    assertThat(configs.settings("arm_with_torso", "").maxSpan())
        .isEqualTo(ErtSettings.TUNED.maxSpan());
    assertThat(configs.settings("arm", "ERT")).isEqualTo(ErtSettings.TUNED);
    assertThat(configs.settings("arm", "arm[mine]").jointMalleability())
        .isEqualTo(Map.of("elbow_flex_joint", 0.1));
  }

  @Test
  void aChangeForAllGroupsMustAgreeWithEachOfThem() {
    set("arm", "ERT", "max_span", "0.1");
    assertThatThrownBy(() -> set("", "ERT", "min_span", "0.15"))
        .hasMessageContaining("span bounds");
    assertThat(configs.settings("arm", "ERT").minSpan()).isEqualTo(ErtSettings.TUNED.minSpan());
  }
}
