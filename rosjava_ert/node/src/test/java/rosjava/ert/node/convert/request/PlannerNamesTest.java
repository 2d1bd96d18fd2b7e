package rosjava.ert.node.convert.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.FETCH;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.messages.moveit_msgs.GetPlannerParams;
import rosjava.ert.messages.moveit_msgs.PlannerInterfaceDescription;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;

class PlannerNamesTest {
  private static final String OMPL =
      """
      planner_configs: {
        BiTRRT: {type: "geometric::BiTRRT"},
        Quick: {type: "geometric::RRTConnect", range: 0.0},
        Recall: {type: "geometric::Thunder"}},
      arm: {default_planner_config: Recall, planner_configs: [BiTRRT, Quick, Recall]},
      arm_with_torso: {default_planner_config: RRTConnect}
      """;

  private static final List<PlannerNames> LAYOUTS =
      List.of(
          names(OMPL),
          names("default_planning_pipeline: ompl, planning_pipelines: {ompl: {" + OMPL + "}}"));

  private static PlannerNames names(String yaml) {
    return new PlannerNames(
        (Map<?, ?>) YamlNode.parse(TextSource.of("test", "{" + yaml + "}")).plain());
  }

  @ParameterizedTest
  @CsvSource({
    "arm, BiTRRT, ERT_CONNECT",
    "arm, arm[Quick], ERT_CONNECT",
    "arm, RRTConnect, RRT_CONNECT",
    "arm, '', THUNDER",
    "arm, unheard of, THUNDER",
    "arm_with_torso, '', ERT_CONNECT",
    "arm_with_torso, Recall, THUNDER"
  })
  void aConfiguredNameOrDefaultChoosesThePlanner(String group, String id, PlannerId expected) {
    for (PlannerNames names : LAYOUTS) {
      assertThat(names.resolve("", group, id)).isEqualTo(expected);
      assertThat(names.resolve("ompl", group, id)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"LIN, LIN", "arm[circ], CIRC", "'', PTP"})
  void thePilzPipelineIsChosenByTheRequestOrTheConfiguration(String id, PlannerId expected) {
    String pilz = "pilz_industrial_motion_planner";

    assertThat(PlannerNames.BUILT_IN.resolve(pilz, "arm", id)).isEqualTo(expected);
    assertThatThrownBy(() -> PlannerNames.BUILT_IN.resolve(pilz, "arm", "RRTConnect"))
        .hasMessageContaining("choose PTP, LIN or CIRC");
    for (String setting :
        List.of(
            "default_planning_pipeline: " + pilz,
            "planning_plugin: '" + pilz + "::CommandPlanner'")) {
      assertThat(names(setting).resolve("", "arm", id)).isEqualTo(expected);
      assertThat(new PlannerConfigs(FETCH, ErtSettings.TUNED, names(setting)).describe())
          .extracting(PlannerInterfaceDescription::pipelineId)
          .containsExactly(pilz, "ompl");
      assertThat(names(setting).resolve("ompl", "arm", "")).isEqualTo(PlannerId.ERT_CONNECT);
      assertThatThrownBy(() -> names(setting).resolve("", "arm", "LINE"))
          .hasMessageContaining("'LINE'");
    }
  }

  @Test
  void configuredNamesAreListedAndHaveParameters() {
    for (PlannerNames names : LAYOUTS) {
      var configs = new PlannerConfigs(FETCH, ErtSettings.TUNED, names);

      assertThat(configs.describe().get(0).plannerIds())
          .contains("arm[BiTRRT]", "arm[ERTConnect]")
          .doesNotContain("arm_with_torso[BiTRRT]");
      assertThat(configs.get(new GetPlannerParams.Request("", "BiTRRT", "arm")).keys())
          .contains("malleability");
    }
  }
}
