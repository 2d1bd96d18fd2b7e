package rosjava.ert.cli;

import java.nio.file.Path;
import rosjava.ert.ros.testing.Prerequisites;

/** The public robots and problems that lie beside the repository, and are no part of it. */
final class SharedData {
  static final String FETCH_URDF = "fetch_description/robots/fetch.urdf";
  static final String FETCH_SRDF = "fetch_moveit_config/config/fetch.srdf";
  static final String FETCH_LIMITS = "fetch_moveit_config/config/joint_limits.yaml";

  private SharedData() {}

  /** A file or folder in {@code ../shared/data}, without which the test is skipped. */
  static Path file(String name) {
    return Prerequisites.shared("data/" + name);
  }
}
