package rosjava.ert.ros.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.ros.NodeConfiguration;

/** Runs ROS programs against one master, on loopback, and ends them all when closed. */
public final class RosShell implements AutoCloseable {
  /** The interpreter that has rospy, which need not be the first on the PATH. */
  public static final String PYTHON = "/usr/bin/python3";

  private final String masterUri;
  private final Path home;
  private final Map<String, String> environment = new HashMap<>();
  private final List<Child> children = new ArrayList<>();

  /** {@code scratch} becomes {@code ROS_HOME}. Skips the test if ROS is not installed. */
  public RosShell(String masterUri, Path scratch) {
    Prerequisites.requireProgram("roscore");
    this.masterUri = masterUri;
    home = scratch;
    environment.put("ROS_MASTER_URI", masterUri);
    environment.put("ROS_IP", "127.0.0.1");
    environment.put("ROS_HOME", scratch.toString());
    environment.put("PYTHONUNBUFFERED", "1");
    environment.put("PYTHONDONTWRITEBYTECODE", "1");
  }

  public String masterUri() {
    return masterUri;
  }

  /** For a Java node on this master. */
  public NodeConfiguration configuration(String nodeName) {
    return NodeConfiguration.loopback(nodeName, masterUri);
  }

  /** Sets a variable for the programs started from now on. */
  public void export(String name, String value) {
    environment.put(name, value);
  }

  /** Starts a program. */
  public Child start(String... command) throws IOException {
    var builder = new ProcessBuilder(command).directory(home.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("ROS_HOSTNAME", "ROS_NAMESPACE", "ROS_LOG_DIR"));
    builder.environment().putAll(environment);
    var child = new Child(builder, Files.createTempFile(home, "output", ".txt"));
    children.add(child);
    return child;
  }

  /** Runs a program that must succeed, and returns its output. */
  public String run(String... command) throws IOException {
    return start(command).awaitSuccess();
  }

  @Override
  public void close() {
    children.forEach(Child::close);
  }
}
