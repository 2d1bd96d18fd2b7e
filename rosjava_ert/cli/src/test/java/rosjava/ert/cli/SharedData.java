package rosjava.ert.cli;

import java.nio.file.Path;
import rosjava.ert.ros.testing.Prerequisites;

/** The public robots and problems that lie beside the repository, and are no part of it. */
public final class SharedData {
  public static final String FETCH_URDF = "fetch_description/robots/fetch.urdf";
  public static final String FETCH_SRDF = "fetch_moveit_config/config/fetch.srdf";
  public static final String FETCH_LIMITS = "fetch_moveit_config/config/joint_limits.yaml";

  private SharedData() {}

  /** A file or folder in {@code ../shared/data}, without which the test is skipped. */
  public static Path file(String name) {
    return Prerequisites.shared("data/" + name);
  }
}
