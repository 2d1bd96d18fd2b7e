package rosjava.ert.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.cli.ErtCommand;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.testing.Roscore;

/** Runs the demo as a user does. */
class DemoIT {
  @TempDir private Path scratch;

  private String demo(int expectedExit, String... arguments) throws Exception {
    Path output = scratch.resolve("demo.txt");
    var builder = new ProcessBuilder(ErtCommand.root().resolve("scripts/ert").toString(), "demo");
    builder.command().addAll(List.of(arguments));
    builder.environment().put("ROS_HOME", scratch.resolve("demo-home").toString());
    builder.environment().put("XDG_CACHE_HOME", scratch.resolve("cache").toString());
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the demo ends by itself").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(output)).isEqualTo(expectedExit);
    return Files.readString(output);
  }

  @Test
  void plansExecutesLearnsAndLeavesNoLibraryBehind() throws Exception {
    assertThat(demo(ErtCommand.DONE))
        .containsPattern("top left +plan +(ERT|RRT)Connect +[\\d.]+ ms")
        .containsPattern("tuck +execute +\\w+ +[\\d.]+ ms")
        .containsPattern("table +pickup +\\w+ +[\\d.]+ ms")
        .containsPattern("middle left +place +\\w+ +[\\d.]+ ms")
        .containsPattern("left +detour +\\w+ +[\\d.]+ ms")
        .contains("29 of 29 requests succeeded")
        .containsPattern("grew from 0 to [1-9]")
        .doesNotContain(" WARN ", " ERROR ");
    assertThat(scratch.resolve("demo-home")).doesNotExist();
    assertThat(scratch.resolve("cache/rosjava_ert/demo.html"))
        .content()
        .contains("Round 3 of 3: tuck, execute", "\"ns\":\"held\"", "\"ns\":\"old path\"");
  }

  @Test
  void onARealMasterTheTorsoIsSeenToRiseAndNothingIsLeft() throws Exception {
    try (var core = Roscore.start(scratch);
        var watcher = Node.start(core.shell().configuration("watcher"))) {
      watcher.parameters().set("/robot_description", "another robot");
      var heights = new ConcurrentLinkedQueue<Double>();
      watcher.newSubscriber(
          "joint_states",
          JointState.TYPE,
          state -> heights.add(state.position().get(state.name().indexOf("torso_lift_joint"))));

      demo(ErtCommand.DONE, "--master", core.shell().masterUri());

      // The top bay needs 0.35 m; a path may go higher, up to the limit.
      assertThat(heights.stream().mapToDouble(z -> z).max().orElseThrow()).isBetween(0.33, 0.3862);
      assertThat(watcher.parameters().names())
          .filteredOn(name -> !name.startsWith("/ros"))
          .containsOnly("/run_id", "/robot_description");
      assertThat(watcher.parameters().get("/robot_description")).contains("another robot");
      assertThat(core.shell().run("rosnode", "list").lines()).containsOnly("/rosout", "/watcher");
    }
  }

  @Test
  void refusesAMasterThatHasARobot() throws Exception {
    try (var master = Master.start(0);
        var driver = Node.start(NodeConfiguration.loopback("robot_driver", master.uri()))) {
      driver.newPublisher("joint_states", JointState.TYPE);
      assertThat(demo(ErtCommand.BAD_INPUT, "--master", master.uri()))
          .contains("/robot_driver publishing /joint_states");
    }
  }

  @Test
  void namesABadMasterAddress() throws Exception {
    assertThat(demo(ErtCommand.BAD_INPUT, "--master", "nonsense"))
        .contains("'nonsense'", "http://host:port");
  }
}
