package rosjava.ert.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeConfigurationTest {
  private static final Map<String, String> ENVIRONMENT =
      Map.of("ROS_NAMESPACE", "robot", "ROS_IP", "127.0.0.1", "ROS_MASTER_URI", "http://a_b:1");

  private static NodeConfiguration parse(String... arguments) {
    return NodeConfiguration.parse("planner", List.of(arguments), ENVIRONMENT);
  }

  @ParameterizedTest
  @CsvSource({
    "a/b, /robot/a/b",
    "/a//b/, /a/b",
    "~a, /robot/planner/a",
    "~/a, /robot/planner/a",
    "'', /robot",
    "from, /robot/planner/to",
    "/robot/from, /robot/planner/to"
  })
  void resolvesAndRemaps(String name, String global) {
    assertThat(parse("from:=~to").resolve(name)).isEqualTo(global);
  }

  @Test
  void argumentsOverrideTheEnvironment() {
    assertThat(parse()).isEqualTo(NodeConfiguration.loopback("/robot/planner", "http://a_b:1"));
    assertThat(
            parse("__name:=n", "__ns:=/x", "__master:=http://m:2/", "__ip:=10.0.0.1", "__log:=f"))
        .isEqualTo(new NodeConfiguration("/x/n", "http://m:2/", "10.0.0.1", Map.of(), Map.of()));
    assertThat(parse("__ip:=10.0.0.1", "__hostname:=h").host()).isEqualTo("h");
  }

  @Test
  void typesPrivateParametersAsRoscppDoes() {
    assertThat(parse("_i:=-3", "_d:=1e3", "_big:=4294967296", "_b:=True", "_s:=1d").parameters())
        .isEqualTo(
            Map.of(
                "/robot/planner/i",
                -3,
                "/robot/planner/d",
                1000.0,
                "/robot/planner/big",
                4294967296.0,
                "/robot/planner/b",
                true,
                "/robot/planner/s",
                "1d"));
  }

  @ParameterizedTest
  @CsvSource({
    "localhost, true",
    "LocalHost, true",
    "::1, true",
    "0:0:0:0:0:0:0:1, true",
    "fe80::1, false",
    "127.0.0.2, true",
    "10.0.0.1, false",
    "127.example, false"
  })
  void bindsLoopbackOnlyForALoopbackAddress(String host, boolean loopback) {
    var address = parse("__hostname:=" + host).bindAddress().getAddress();
    assertThat(address.isLoopbackAddress()).isEqualTo(loopback);
    assertThat(address.isAnyLocalAddress()).isEqualTo(!loopback);
  }

  @ParameterizedTest
  @CsvSource({
    "stray, stray",
    "__name:=a/b, a/b",
    "a:=b c, b c",
    "__master:=robot:11311, robot:11311"
  })
  void namesTheBadValue(String argument, String culprit) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(argument))
        .withMessageContaining("'" + culprit + "'");
  }
}
