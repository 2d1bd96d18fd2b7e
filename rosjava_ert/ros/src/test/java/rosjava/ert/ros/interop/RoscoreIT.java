package rosjava.ert.ros.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.ros.Trials.listen;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.logging.Rosout;
import rosjava.ert.ros.msg.trial.Reading;
import rosjava.ert.ros.testing.Roscore;

class RoscoreIT extends GraphContract {
  private static Roscore core;

  @BeforeAll
  static void startMaster(@TempDir Path scratch) throws IOException {
    core = Roscore.start(scratch);
  }

  @AfterAll
  static void stopMaster() {
    if (core != null) {
      core.close();
    }
  }

  @Override
  String masterUri() {
    return core.shell().masterUri();
  }

  @Test
  void afterAMasterRestartOldPeersStayAndNewOnesFindTheNode() throws Exception {
    var ping = node.newLatchedPublisher("ping", Reading.TYPE);
    var answers = listen(node, "pong", Reading.TYPE);
    ping.publish(new Reading("", 1));
    rospy("relay", "noetic");
    assertThat(next(answers).value()).isEqualTo(2);

    core.restart();
    holds("registering again", () -> node.master().publishersOf("/ping").contains("/java"));
    rospy("relay", "melodic");
    assertThat(next(answers).value()).isEqualTo(2);
    ping.publish(new Reading("", 5));
    assertThat(next(answers).value()).isEqualTo(6);
    assertThat(next(answers).value()).isEqualTo(6);
  }

  @Test
  void theLogReachesRosoutAtTheLevelThatRosserviceSets() throws Exception {
    Rosout.attach(node);
    Logger log = LoggerFactory.getLogger("trial");
    shell.run("rosservice", "call", "/java/set_logger_level", "trial", "debug");
    assertThat(shell.run("rosservice", "call", "/java/get_loggers"))
        .containsPattern("name: .trial.\\s+level: .DEBUG.");
    log.debug("a detail");
    shell
        .start("rostopic", "echo", "/rosout")
        .awaitOutput("level: 1\nname: \"/java\"\nmsg: \"a detail\"");
  }
}
