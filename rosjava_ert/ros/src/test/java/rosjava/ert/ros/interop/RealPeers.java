package rosjava.ert.ros.interop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.RosShell;

/** For each test, a Java node named {@code /java} and a shell for the real programs it meets. */
@Timeout(180)
abstract class RealPeers {
  static final Path SOURCES =
      Path.of(System.getProperty("ert.root"), "rosjava_ert/ros/src/test/peers");

  RosShell shell;
  Node node;

  abstract String masterUri();

  @BeforeEach
  void startNode(@TempDir Path scratch) {
    shell = new RosShell(masterUri(), scratch);
    node = Node.start(shell.configuration("java"));
  }

  @AfterEach
  void stopAll() {
    if (node != null) {
      shell.close();
      node.close();
    }
  }

  Child rospy(String... arguments) throws IOException {
    var command = new ArrayList<>(List.of(RosShell.PYTHON, SOURCES.resolve("peer.py").toString()));
    command.addAll(List.of(arguments));
    return shell.start(command.toArray(String[]::new));
  }
}
