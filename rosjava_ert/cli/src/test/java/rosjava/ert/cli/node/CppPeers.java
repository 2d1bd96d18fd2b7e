package rosjava.ert.cli.node;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Prerequisites;
import rosjava.ert.ros.testing.RosShell;

/** The node's roscpp peers, which are compiled while other tests run. */
final class CppPeers {
  private static final String BUILD =
      """
      set -e
      %s "$0/generate_headers.py" noetic/share include
      for source in "$0"/*.cpp; do
        g++ -std=c++17 -I include -o "$(basename "$source" .cpp)" "$source" \\
          $(pkg-config --cflags --libs actionlib sensor_msgs)
      done
      """
          .formatted(RosShell.PYTHON);

  private final Workspace workspace;
  private final Child build;

  /** The workspace must have Noetic's messages. */
  CppPeers(Workspace workspace) throws IOException {
    this.workspace = workspace;
    String sources = Workspace.TESTS.resolve("cpp").toString();
    build = workspace.shell().start("nice", "sh", "-c", BUILD, sources);
  }

  /** Runs one, and returns its output. The test is skipped if there is nothing to build with. */
  String run(String name) throws IOException, InterruptedException {
    Prerequisites.requireProgram("g++");
    Prerequisites.requireProgram("pkg-config");
    Prerequisites.require(Files.isDirectory(Path.of("/usr/share/gencpp")), "python3-gencpp");
    Prerequisites.require(
        workspace.shell().start("pkg-config", "actionlib", "sensor_msgs").awaitExit() == 0,
        "libactionlib-dev and libsensor-msgs-dev");
    build.process().waitFor(5, TimeUnit.MINUTES);
    build.awaitSuccess();
    return workspace.shell().run(workspace.scratch().resolve(name).toString());
  }
}
