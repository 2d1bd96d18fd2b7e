package rosjava.ert.ros.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;

/** The real roscore on a port of its own. */
public final class Roscore implements AutoCloseable {
  private final int port;
  private final RosShell shell;
  private Child core;

  private Roscore(Path scratch) throws IOException {
    try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
    shell = new RosShell("http://127.0.0.1:" + port + "/", scratch);
    core = launch();
  }

  /** Returns when the master is up. {@code scratch} becomes {@code ROS_HOME}. */
  public static Roscore start(Path scratch) throws IOException {
    return new Roscore(scratch);
  }

  /** Runs programs against this master. */
  public RosShell shell() {
    return shell;
  }

  /** Kills the master, and starts another on the same port that knows nothing of the first. */
  public void restart() throws IOException {
    restart(() -> {});
  }

  /** The same, with something done while there is no master. */
  public void restart(Step meanwhile) throws IOException {
    core.close();
    meanwhile.run();
    core = launch();
  }

  /** What is done between two masters. */
  public interface Step {
    void run() throws IOException;
  }

  /** Ends the master and all programs of its shell. */
  @Override
  public void close() {
    shell.close();
  }

  private Child launch() throws IOException {
    Child started = shell.start("roscore", "-p", Integer.toString(port));
    try {
      return started.awaitOutput("started core service");
    } catch (AssertionError e) {
      started.close();
      throw e;
    }
  }
}
