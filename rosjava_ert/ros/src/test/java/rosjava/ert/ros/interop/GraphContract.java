package rosjava.ert.ros.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.ros.Trials.listen;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.Trials;
import rosjava.ert.ros.msg.trial.Reading;
import rosjava.ert.ros.msg.trial.Twice;
import rosjava.ert.ros.testing.Child;

/** What must hold on any master. The real one shows that these expectations are right. */
abstract class GraphContract extends RealPeers {
  @Test
  void rosnodeAndRosserviceSeeTheNodeAndCanEndIt() throws Exception {
    node.newLatchedPublisher("ping", Reading.TYPE).publish(new Reading("m", 1));
    var answers = listen(node, "pong", Reading.TYPE);
    node.newServiceServer("~twice", Twice.TYPE, Trials::twice);
    rospy("relay", "noetic");
    assertThat(next(answers).value()).isEqualTo(2);

    assertThat(shell.run("rosnode", "info", "/java"))
        .contains("* /ping [trial/Reading]", "* /pong [trial/Reading]", "* /java/twice")
        .contains("Pid: " + ProcessHandle.current().pid())
        .containsPattern("topic: /ping\\s+\\* to: /peer_\\w+\\s+\\* direction: outbound")
        .containsPattern("topic: /pong\\s+\\* to: /peer_.*\\s+\\* direction: inbound");
    assertThat(shell.run("rosservice", "type", "/java/twice")).contains("trial/Twice");

    assertThat(shell.run("rosnode", "kill", "/java")).contains("killed");
    node.awaitShutdown();
    assertThat(shell.run("rosnode", "list")).contains("/peer").doesNotContain("/java");
  }

  @Test
  void parametersCrossBetweenJavaAndRospy() throws Exception {
    ParameterTree parameters = node.parameters();
    parameters.set("/arm", Map.of("joints", 7));
    parameters.set("speed", 1);
    Child peer = rospy("parameters").awaitOutput("{'joints': 7} /speed False\n7");
    parameters.set("/arm/joints", 8);
    peer.awaitSuccess();

    assertThat(parameters.get("/back"))
        .contains(
            Map.of(
                "empty",
                "",
                "none",
                List.of(),
                "text",
                "<a & é>",
                "limit",
                Double.POSITIVE_INFINITY));
    assertThat(parameters.getDouble("speed", 0)).isEqualTo(1.0);
    assertThatThrownBy(() -> parameters.getBoolean("speed", false))
        .hasMessage("parameter /speed is '1', but must be true or false");
    assertThat(parameters.search("speed")).contains("/speed");
    parameters.set("~speed", 2);
    assertThat(parameters.search("speed")).contains("/java/speed");
    assertThat(parameters.names()).contains("/arm/joints", "/back/text").doesNotContain("/arm");
    assertThat(List.of(parameters.delete("/arm"), parameters.delete("/arm")))
        .containsExactly(true, false);
    assertThat(parameters.has("/arm/joints")).isFalse();
    assertThat(parameters.getInteger("/arm/joints", -1)).isEqualTo(-1);
  }

  @Test
  void roslaunchLoadsParameters(@TempDir Path folder) throws Exception {
    String launch = "<launch><rosparam ns='loaded'>{a: [1, 2.5], b: {c: x}}</rosparam></launch>";
    shell.run("roslaunch", Files.writeString(folder.resolve("a.launch"), launch).toString());
    assertThat(node.parameters().get("/loaded"))
        .contains(Map.of("a", List.of(1, 2.5), "b", Map.of("c", "x")));
  }

  @Test
  void aNewerNodeOfTheSameNameEvictsTheOlderAndStays() {
    node.newPublisher("contested", Reading.TYPE);
    try (Node newer = Node.start(shell.configuration("java"))) {
      newer.newPublisher("contested", Reading.TYPE);
      holds("the eviction", node::isShutdown);
      node.close();
      assertThat(newer.master().lookupNode("/java")).contains(newer.uri());
      assertThat(newer.master().publishersOf("/contested")).containsExactly("/java");
    }
  }
}
