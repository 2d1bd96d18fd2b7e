package rosjava.ert.planning.description;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.planning.model.AllowedCollisions.Pair;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.InputException;
import rosjava.ert.text.TextSource;

/** Builds robot models. Every fault in the input is an {@link InputException}. */
public final class RobotLoader {
  private static final Logger LOG = LoggerFactory.getLogger(RobotLoader.class);

  private RobotLoader() {}

  /** Loads files. Without a limits file the URDF's limits hold. */
  public static RobotModel load(Path urdf, Path srdf, @Nullable Path limits, PackagePath packages) {
    return load(
        TextSource.read(urdf),
        TextSource.read(srdf),
        limits == null ? JointLimits.NONE : JointLimits.parse(TextSource.read(limits)),
        packages);
  }

  /** Loads text from anywhere; only the collision meshes are read from disk. */
  public static RobotModel load(
      TextSource urdf, TextSource srdf, JointLimits limits, PackagePath packages) {
    return load(urdf, srdf, limits, packages, LOG::warn);
  }

  /** The same, but hands over each fault that it reads past, once, in place of logging it. */
  public static RobotModel load(
      TextSource urdf,
      TextSource srdf,
      JointLimits limits,
      PackagePath packages,
      Consumer<String> warnings) {
    Set<String> doubts = new LinkedHashSet<>();
    RobotModel robot = Srdf.read(srdf, Urdf.read(urdf, limits, packages, doubts::add), doubts::add);
    doubts.forEach(warnings);
    limits.requireNoneMisspelt(robot);
    List<String> strangers =
        limits.jointNames().stream().filter(name -> robot.jointIndex(name) < 0).sorted().toList();
    if (!strangers.isEmpty()) {
      warnings.accept("the joint limits name %s, which %s lacks".formatted(strangers, urdf.name()));
    }
    return robot;
  }

  /** The name of the robot that a URDF or an SRDF describes. */
  public static String nameIn(TextSource description) {
    return XmlElement.parseRobot(description, doubt -> {}).text("name");
  }

  /**
   * Warns of each pair that the robot's SRDF disables although a trusted SRDF insists on it with
   * {@code <enable_collisions>}.
   *
   * @return those pairs
   */
  public static List<Pair> warnOfUncheckedPairs(RobotModel robot, TextSource trustedSrdf) {
    List<Pair> unchecked =
        XmlElement.parseRobot(trustedSrdf, doubt -> {}).children("enable_collisions").stream()
            .map(element -> new Pair(element.text("link1"), element.text("link2")))
            .filter(pair -> robot.allowedCollisions().allows(pair.first(), pair.second()))
            .toList();
    for (Pair pair : unchecked) {
      LOG.warn(
          "the SRDF disables collisions of {} with {}, which can touch; remove that line or use {}",
          pair.first(),
          pair.second(),
          trustedSrdf.name());
    }
    return unchecked;
  }
}
